"""The worker's end of a call that is a script."""

import io
import marshal
import time
from typing import Any

import msgspec

from grader.values.scripts.run import Script
from grader.values.scripts.seen import MAX_REPLY_BYTES
from grader.values.wire import Error, Module


class Answerer:
    def read(self, request: dict[str, Any], stream: io.BufferedIOBase) -> None:
        self._script = marshal.loads(stream.read(request["size"]))

    def answer(self, request: dict[str, Any], module: Module) -> tuple[dict[str, Any], list[Any]]:
        def describe(error: BaseException) -> Error:
            fields = module.describe(error)
            texts = (fields[key].encode(errors="replace").decode() for key in ("type", "text", "name"))
            return Error(next(texts), next(texts), next(texts), fields["lines"])

        lines, functions, variables, data_modules, is_question, most = self._script
        names = {}
        for wanted, known in ((functions, module.functions), (variables, module.names)):
            for name in wanted:
                if name not in known and name not in module.names:
                    return {"type": "lacks", "name": name}, []
                names[name] = known[name] if name in known else module.names[name]
        script = Script(names, data_modules, describe, notes_inputs=is_question, most=most)
        started = time.perf_counter()
        seen = script.run(lines)
        seconds, data = time.perf_counter() - started, msgspec.json.encode(seen)
        if len(data) > MAX_REPLY_BYTES:
            raise MemoryError
        return {"type": "ran", "seconds": seconds, "size": len(data)}, [data]
