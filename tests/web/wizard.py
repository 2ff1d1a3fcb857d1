"""The wizard over HTTP, as a browser without scripts uses it."""

import html
import re
from urllib.parse import parse_qsl, urlsplit


def entries_at(response):
    return dict(parse_qsl(urlsplit(str(response.url)).query))


def pressed(client, entries, action, step="components"):
    """The entries after a button, without the search that its page would run."""
    response = client.post(f"/axis/{step}", data=entries | {"do": action}, follow_redirects=False)
    return dict(response.next_request.url.params)


def document(client, entries):
    return client.get("/axis/download/axis.json", params=entries).json()


def downloaded(client, response):
    return client.get(f"/axis/download/axis.json?{urlsplit(str(response.url)).query}").json()


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())
