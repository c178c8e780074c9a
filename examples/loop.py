"""The design loop against a Sonde server, with a simulated reaction as the instrument.

Usage: python3 loop.py [URL], with any API key in SONDE_KEY. It needs only the standard library.
"""

import http.client
import json
import os
import random
import sys
import time
import urllib.error
import urllib.request
import uuid
from typing import Any, Dict, Optional

URL = sys.argv[1] if len(sys.argv) > 1 else "http://127.0.0.1:8470"
PASSING = (429, 502, 503, 504, 507)
PATIENCE_SECONDS = 600

STUDY = {
    "name": "python-loop",
    "kind": "factors",
    "goal": "optimize",
    "factors": [
        {"name": "ligand", "levels": ["XPhos", "SPhos", "PPh3"]},
        {"name": "temperature", "range": [60, 120], "step": 5},
    ],
    "responses": [{"name": "yield"}],
}


class Refusal(Exception):
    def __init__(self, status: int, detail: str) -> None:
        super().__init__(detail)
        self.status = status


def call(path: str, body: Optional[Dict[str, Any]] = None) -> Any:
    """Every try has the same Idempotency-Key, so the request takes effect once."""
    headers = {"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())}
    if os.environ.get("SONDE_KEY"):
        headers["Authorization"] = "Bearer " + os.environ["SONDE_KEY"]
    data = None if body is None else json.dumps(body).encode()
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            with urllib.request.urlopen(urllib.request.Request(URL + path, data, headers), timeout=300) as reply:
                return json.load(reply)
        except urllib.error.HTTPError as error:
            if error.code not in PASSING or time.monotonic() > deadline:
                raise Refusal(error.code, error.read().decode()) from None
        except (OSError, http.client.HTTPException) as error:
            if time.monotonic() > deadline:
                raise
            print(f"Trying again: {error}", file=sys.stderr)
        time.sleep(1 + random.random())


def measure(settings: Dict[str, Any]) -> float:
    peak = {"XPhos": 90, "SPhos": 70, "PPh3": 40}[settings["ligand"]]
    return peak - (settings["temperature"] - 100) ** 2 / 50 + random.gauss(0, 0.5)


def main() -> None:
    random.seed(1)
    try:
        call("/v1/studies", STUDY)
    except Refusal as refusal:
        if refusal.status != 409:  # It is there from an earlier run, and this one carries on.
            raise
    study = f"/v1/studies/{STUDY['name']}"
    for _ in range(15):
        # After a crash, the same clientId gets back the trial that it left.
        for trial in call(f"{study}/suggestions", {"count": 1, "clientId": "bench-1", "leaseSeconds": 3600})["trials"]:
            result = {"trial": trial["id"], "value": measure(trial["settings"]), "metadata": {"instrument": "simulated"}}
            call(f"{study}/observations", {"observations": [result]})
    print(json.dumps(call(f"{study}/posterior")["best"]["observed"]))


if __name__ == "__main__":
    main()
