format: 1
limits: {seconds: 0.3, megabytes: 64}
languages:
  python: {file: tool.py}
  cpp: {file: main.cpp, flags: [-Wall, -g, -DUSE_UNIX]}

groups:
  ordinary: {pictures: [noise 5x3]}

functions:
  invert:
    points: 4
    command: -invert
    parameters: {image: "inout uint8[?, ?, 3]"}
  top:
    points: 6
    command: -top {rows}
    parameters: {image: "uint8[?, ?, 3]", rows: int, part: "out uint8[?, ?, 3]"}
    inputs: {rows: 2}
    groups:
      empty: {only: python, pictures: [noise 5x3], inputs: {rows: 0}}
