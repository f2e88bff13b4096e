"""GStreamer's RTSP server on loopback, playing each H.264 file once at /0, /1 and so on.

Run by the system's Python, which has the bindings: rtsp_server.py PORT PASSWORD FILE...
With CERTIFICATE set to a PEM file that has its key too, it speaks TLS.
"""

import os
import sys

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtsp", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import Gio, GLib, Gst, GstRtsp, GstRtspServer  # noqa: E402


def main(port, password, *files):
    Gst.init(None)
    server = GstRtspServer.RTSPServer(address="127.0.0.1", service=port)
    token, auth = GstRtspServer.RTSPToken(), GstRtspServer.RTSPAuth()
    token.set_string("media.factory.role", "viewer")
    auth.add_basic(GstRtspServer.RTSPAuth.make_basic("admin", password), token)
    if certificate := os.environ.get("CERTIFICATE"):
        auth.set_tls_certificate(Gio.TlsCertificate.new_from_file(certificate))
    server.set_auth(auth)
    permissions, mounts = GstRtspServer.RTSPPermissions(), server.get_mount_points()
    for permission in ("media.factory.access", "media.factory.construct"):
        permissions.add_permission_for_role("viewer", permission, True)
    for number, file in enumerate(files):
        factory, mount = GstRtspServer.RTSPMediaFactory(), f"/{number}"
        payload = "rtph264pay name=pay0 config-interval=-1"
        factory.set_launch(f'( filesrc location="{file}" ! qtdemux ! h264parse ! {payload} )')
        factory.set_protocols(GstRtsp.RTSPLowerTrans.TCP)
        factory.set_permissions(permissions)
        factory.connect("media-constructed", lambda *_, m=mount: later(mounts.remove_factory, m))
        mounts.add_factory(mount, factory)
    server.attach(None)
    print("ready", flush=True)
    GLib.MainLoop().run()


def later(action, argument):
    """Once the client that asked for the file has started to play it."""
    GLib.timeout_add_seconds(3, action, argument)


if __name__ == "__main__":
    main(*sys.argv[1:])
