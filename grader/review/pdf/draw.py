"""Run as a confined program: a PDF on standard input becomes pictures, as JSON on standard output."""

import base64
import io
import json
import sys
from typing import Any

_WIDTH, _TALLEST = 1200, 4000


def _picture(page: Any, hidden: list[str]) -> str:
    from PIL import ImageDraw

    width, height = page.get_size()
    bitmap = page.render(scale=min(_WIDTH / width, _TALLEST / height))
    picture = bitmap.to_pil().convert("RGB")
    if hidden:
        text, places, pen = page.get_textpage(), bitmap.get_posconv(page), ImageDraw.Draw(picture)
        for word in hidden:
            search = text.search(word, match_whole_word=True)
            while found := search.get_next():
                for index in range(text.count_rects(*found)):
                    left, bottom, right, top = text.get_rect(index)
                    xs, ys = zip(places.to_bitmap(left, bottom), places.to_bitmap(right, top), strict=True)
                    pen.rectangle((min(xs) - 3, min(ys) - 3, max(xs) + 3, max(ys) + 3), fill="#444")
    picture.save(data := io.BytesIO(), "JPEG", quality=85)
    return base64.b64encode(data.getvalue()).decode()


def main() -> None:
    folders, start, end, hidden = json.loads(sys.argv[1])
    sys.path += folders
    import pypdfium2

    document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
    pictures = [_picture(document[index], hidden) for index in range(start, min(end, len(document)))]
    print(json.dumps({"count": len(document), "pictures": pictures}))


if __name__ == "__main__":
    main()
