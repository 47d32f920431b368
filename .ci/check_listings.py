"""Fails if a listing in the manual is not part of the file that it claims to come from.

A listing makes that claim with the line <!-- from PATH --> above its fence.
"""

import re
import sys
from pathlib import Path

LISTING = re.compile(r"^<!-- from (\S+) -->\n+```\w*\n(.*?)^```$", re.MULTILINE | re.DOTALL)
ROOT = Path(__file__).resolve().parent.parent


def main() -> int:
    listings = [(page, source, code)
                for page in [*ROOT.glob("*.md"), *ROOT.glob("doc/**/*.md")]
                for source, code in LISTING.findall(page.read_text(encoding="utf-8"))]
    faults = [f"{page}: a listing differs from {source}" for page, source, code in listings
              if code not in (ROOT / source).read_text(encoding="utf-8")]
    print(*faults, f"{len(listings)} listings, {len(faults)} faults", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
