"""An EUA Lab plugin: users with the fewest covering servers choose first.

eua generate | eua solve --plugin "scarce=python3 examples/scarce_first.py" --solver scarce -
"""

import json
import sys
from typing import Optional

features = json.load(sys.stdin.buffer)["features"]
left = {f["id"]: f["properties"]["capacity"] for f in features if f["properties"]["kind"] == "server"}
users = {f["id"]: f["properties"] for f in features if f["properties"]["kind"] == "user"}

in_use: set[str] = set()
assignment: dict[str, Optional[str]] = {}
for user in sorted(users, key=lambda u: (len(users[u]["covering"]), sum(users[u]["demand"]))):
    demand = users[user]["demand"]
    fitting = [s for s in users[user]["covering"] if all(need <= room for need, room in zip(demand, left[s]))]
    server = max(fitting, key=lambda s: (s in in_use, sum(left[s])), default=None)
    assignment[user] = server  # None is the cloud
    if server is not None:
        in_use.add(server)
        left[server] = [room - need for need, room in zip(demand, left[server])]

json.dump({"assignment": assignment}, sys.stdout)
