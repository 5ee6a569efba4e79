"""The portal as the desk opens it; here, on the loopback."""

import re
import socket
from http.client import HTTPConnection
from io import BytesIO
from types import SimpleNamespace

import psutil
import zxingcpp
from PIL import Image

from tdgen.storage.td_file import load_td
from tdgen.web.app import create_app
from tdgen.web.desk.classroom import network_addresses
from tests.web.conftest import Visitor


def ask(address, path, **headers):
    connection = HTTPConnection(address.removeprefix("http://"))
    connection.request("GET", path, headers=headers)
    reply = connection.getresponse()
    text = reply.read().decode()
    connection.close()
    return reply.status, text


def test_the_portal_has_the_open_tds_and_nothing_of_the_desk(course, me):
    course.generate()
    me.post("new", chapter="lab")
    assert "Make the sheets first" in me.says("td/td1/portal", to="class")
    assert "The portal is open" in me.says("td/td/portal", to="class")
    [address] = me.desk.classroom.addresses()
    assert ask(address, "/td/")[0] == 200

    session = me.client.get_cookie("tdgen_desk_4321", "127.0.0.1", "/~desk/").value
    cookies = f"tdgen_desk_4321={session}; tdgen_teacher={session}"
    link = me.desk.door.link.partition("4321")[2]
    for path, status in (("/~desk/", 404), (link, 404), ("/td1/", 404), ("/td/teacher/marks.csv", 403)):
        assert ask(address, path, Cookie=cookies)[0] == status

    assert "The portal is open. If you quit" in me.says("quit")
    serving = me.desk.classroom._running[1]
    assert "The portal is closed" in me.says("td/td/portal", to="closed")
    assert not serving.is_alive()
    port = int(address.rpartition(":")[2])
    assert port not in [
        its.laddr.port for its in psutil.Process().net_connections() if its.status == "LISTEN"
    ]


def test_the_address_can_be_printed_and_a_password_drawn(course, me):
    course.generate()
    me.post("td/td/portal/address", address="http://192.168.1.20:8000")
    assert load_td(course.path).settings.portal.url == "http://192.168.1.20:8000"
    password = re.search(r"password is (\S+)\.", me.says("td/td/portal/password"))[1]
    phone = Visitor(create_app(me.desk.sites), "/td/teacher/")
    assert "Lefèvre Zoé" in phone.post("sign-in", password=password).text


def test_the_projected_code_reads_as_the_portals_address(course, me, new_page):
    course.generate()
    me.post("td/td/portal", to="class")
    page = new_page()
    drawing = re.search("<svg.*</svg>", me.get("td/td/portal/project").text)[0]
    page.set_content(f'<div style="width: 300px">{drawing}')
    [code] = zxingcpp.read_barcodes(Image.open(BytesIO(page.screenshot())))
    assert code.text == f"{me.desk.classroom.addresses()[0]}/td/"


def test_the_rooms_network_comes_before_virtual_ones(monkeypatch):
    listed = {
        "lo": "127.0.0.1",
        "VirtualBox": "192.168.56.1",
        "Wi-Fi": "192.168.1.20",
        "off": "10.0.0.2",
        "cable": "169.254.1.1",
    }
    addresses = {name: [SimpleNamespace(family=socket.AF_INET, address=its)] for name, its in listed.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: {its: SimpleNamespace(isup=its != "off") for its in listed}
    )
    assert network_addresses() == ["192.168.1.20", "192.168.56.1"]
