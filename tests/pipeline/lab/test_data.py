"""Public sets. Downloads go only to a server that the test starts on loopback."""

import io
import shutil
import tarfile
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest

from alb._errors import InputError
from alb._pipeline.lab import datasets, download
from alb._pipeline.lab.layout import RESOURCES, Layout
from alb._pipeline.planning.plan import Plan
from alb._pipeline.stages import fetch

CONTENT = b"2\n3\n4\n1,2\n"


def archive(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as tar:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            tar.addfile(member, io.BytesIO(content))
    return packed.getvalue()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked = self.path
        if self.server.refusals:
            status, retry_after = self.server.refusals.pop(0)
            self.send_response(status)
            if retry_after:
                self.send_header("Retry-After", retry_after)
            self.end_headers()
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(self.server.body) + self.server.missing))
        self.end_headers()
        self.wfile.write(self.server.body)


@pytest.fixture
def server(lab, monkeypatch):
    """Serves ``body`` as the set ``graphs``, which here has one file."""
    entries = [{"file": "TWO.IN2", "digest": datasets.checksum(CONTENT)}]
    monkeypatch.setattr(download, "manifest", lambda _: entries)
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        monkeypatch.setenv("ALB_MIRROR", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        server.missing, server.refusals, server.pauses = 0, [], []
        monkeypatch.setattr(
            download, "time", SimpleNamespace(sleep=server.pauses.append, time=time.time)
        )
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def fetch_graphs():
    fetch.run(Layout("quick"), RESOURCES / "graphs/.verified/key", name="graphs", data=None)


def test_a_download_takes_the_pinned_commit_and_keeps_only_the_listed_files(server):
    server.body = archive({"top/scholl/TWO.IN2": CONTENT, "top/notes.txt": b"other"})
    fetch_graphs()
    assert server.asked.endswith("/archive/844e6372da359b1b53f933e7f6e7051b08a414f1.tar.gz")
    assert (RESOURCES / "graphs/TWO.IN2").read_bytes() == CONTENT
    assert {path.name for path in (RESOURCES / "graphs").iterdir()} == {"TWO.IN2", ".verified"}


@pytest.mark.parametrize(
    ("body", "missing", "cause"),
    [
        (archive({"top/TWO.IN2": CONTENT})[:40], 50, "cut off"),
        (archive({"top/TWO.IN2": CONTENT})[:40], 0, "cannot download"),
        (archive({"top/TWO.IN2": CONTENT + b"2,1\n"}), 0, "the checksum of TWO.IN2"),
        (archive({"top/TWO.IN2": CONTENT, "top/../../out": b"x"}), 0, "escapes"),
        (b"<html>Log in</html>", 0, "not a gzip file"),
    ],
    ids=["cut off", "truncated", "wrong checksum", "escaping path", "no archive"],
)
def test_a_bad_download_leaves_nothing(server, tmp_path, body, missing, cause):
    server.body, server.missing = body, missing
    before = set(tmp_path.rglob("*"))
    with pytest.raises(InputError, match=f"{cause}.*--data DIR"):
        fetch_graphs()
    assert set(tmp_path.rglob("*")) == before


def test_a_busy_server_is_asked_again_when_it_says(server):
    server.body = archive({"top/TWO.IN2": CONTENT})
    later = formatdate(time.time() + 200, usegmt=True)
    server.refusals = [(429, "7"), (503, later), (500, None), (502, "soon")]
    fetch_graphs()
    assert server.pauses == [7, pytest.approx(150, abs=50), 4, 8]
    assert (RESOURCES / "graphs/TWO.IN2").read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("refusals", "pauses", "cause"),
    [
        ([(503, None)] * 9, 4, "Service Unavailable"),
        ([(404, "1")], 0, "Not Found"),
        ([(429, "3600")], 0, "try again in 3600 s"),
    ],
)
def test_asking_again_has_an_end(server, refusals, pauses, cause):
    server.refusals = refusals
    with pytest.raises(InputError, match=f"{cause}.*--data DIR"):
        fetch_graphs()
    assert len(server.pauses) == pauses


def test_without_a_network_the_message_says_how_to_supply_the_files(server):
    server.shutdown()
    server.server_close()
    with pytest.raises(InputError, match=r"copy the files in scholl/ .* into DIR/graphs/"):
        fetch_graphs()


@pytest.mark.parametrize("name", datasets.SETS)
def test_the_manifests_match_the_public_data(data, name):
    files = {"graphs": 25, "salbp": 2373, "alwabp": 330, "ralbp-gao": 32, "ralbp-borba": 840}
    assert len(datasets.verified_files(name, data)) == files[name]


def test_an_altered_local_copy_is_refused_before_anything_runs(lab, data):
    lab.experiment("e", instances={"g": [{"data": "graphs"}]}, methods=["auto"])
    shutil.copytree(data / "graphs", "my data/graphs", copy_function=shutil.copyfile)
    lab.write("my data/graphs/HAHN.IN2", "1\n1\n")
    with pytest.raises(InputError, match=r"HAHN\.IN2: wrong checksum"):
        Plan(None, lab.folder / "my data")
