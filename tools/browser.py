"""Start headless Chromium for the browser tests. As a command, install one if there is none."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from playwright.async_api import Page, Route, async_playwright

# Playwright's own download goes into .venv, since the tests replace the user's cache folder.
os.environ.setdefault("PLAYWRIGHT_BROWSERS_PATH", "0")


def installed_chromium() -> str | None:
    "The browser named by $CHROMIUM, or else the first on the PATH."
    names = [os.environ.get("CHROMIUM", "chromium"), "google-chrome", "chromium-browser"]
    return next(filter(None, map(shutil.which, names)), None)


@asynccontextmanager
async def offline_page(base: str, width: int = 1400) -> AsyncIterator[tuple[Page, list[str]]]:
    "A page that can load only addresses under `base`, and the list of the others that it asked for."
    refused: list[str] = []

    async def refuse(route: Route) -> None:
        refused.append(route.request.url)
        await route.abort()

    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=installed_chromium(), args=["--disable-gpu", "--disable-quic"]
        )
        page = await browser.new_page(viewport={"width": width, "height": 1000})
        await page.route(re.compile(f"^(?!{re.escape(base)})"), refuse)
        try:
            yield page, refused
        finally:
            await browser.close()


if __name__ == "__main__" and not installed_chromium():
    if subprocess.run([sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"]).returncode:
        sys.exit("No browser was found or could be downloaded. Install Chromium, or set CHROMIUM to its path.")
