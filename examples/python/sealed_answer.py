"""Asks a model, and seals its answer in a Waxseal trail before returning it.

Usage: python3 sealed_answer.py ID PROMPT [RECEIPT_FILE]
"""

import json
import os
import sys
import time
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import Request, urlopen

TRAIL = os.environ.get("WAXSEAL_URL", "http://127.0.0.1:5080") + "/v1/trails/answers"


def call(method, url, token, body=None):
    data = None if body is None else json.dumps(body).encode()
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    with urlopen(Request(url, data, headers, method=method), timeout=300) as response:
        return json.load(response)


def waxseal(method, path="", body=None):
    """Every trail route is safe to repeat, so an outage or a restart is waited out."""
    for pause in (1, 2, 4, 8, None):
        try:
            return call(method, TRAIL + path, os.environ["WAXSEAL_API_TOKEN"], body)
        except HTTPError as error:
            if pause is None or (error.code < 500 and error.code != 429):
                raise RuntimeError(f"Waxseal answered {error.code}: {error.read().decode()}") from None
        except OSError:
            if pause is None:
                raise
        time.sleep(pause)


def sealed_answer(entry_id, prompt):
    """Returns the model's answer once it is durable in the trail. If it cannot be sealed, it is not returned."""
    url = os.environ["OPENAI_BASE_URL"] + "/chat/completions"
    request = {"model": os.environ["OPENAI_MODEL"], "messages": [{"role": "user", "content": prompt}]}
    reply = call("POST", url, os.environ.get("OPENAI_API_KEY", ""), request)
    output = reply["choices"][0]["message"]["content"]
    fields = {"model": reply["model"], "prompt": prompt, "output": output}
    waxseal("POST", "/entries", {"id": entry_id, "fields": fields})
    return output


def receipt(entry_id):
    """The server anchors by itself. Asking for an anchor only saves the wait."""
    waxseal("POST", "/anchor")
    return waxseal("GET", f"/entries/{quote(entry_id, safe='')}/receipt")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    waxseal("PUT")
    print(sealed_answer(sys.argv[1], sys.argv[2]))
    if len(sys.argv) == 4:
        proof = receipt(sys.argv[1])
        with open(sys.argv[3], "w", encoding="utf-8") as file:
            json.dump(proof, file, indent=2)
