"""Wayland's messages, as they go over the socket."""

import socket
import struct
from dataclasses import dataclass

DISPLAY = 1


@dataclass
class Message:
    target: int
    opcode: int
    body: bytes

    def word(self, index: int) -> int:
        return struct.unpack_from("=I", self.body, 4 * index)[0]

    def text(self, index: int) -> str:
        return self.body[4 * index + 4 :][: self.word(index) - 1].decode()

    def encode(self) -> bytes:
        return struct.pack("=II", self.target, (8 + len(self.body)) << 16 | self.opcode) + self.body


def message(target: int, opcode: int, *arguments: int | float | str) -> Message:
    """A float becomes a fixed-point number."""
    body = b""
    for value in arguments:
        if isinstance(value, str):
            text = value.encode() + b"\0"
            body += struct.pack("=I", len(text)) + text + bytes(-len(text) % 4)
        else:
            body += struct.pack("=I", (round(value * 256) if isinstance(value, float) else value) & 0xFFFFFFFF)
    return Message(target, opcode, body)


class Connection:
    def __init__(self, stream: socket.socket) -> None:
        self.stream = stream
        self.partial = b""

    @staticmethod
    def to(path: str) -> "Connection":
        stream = socket.socket(socket.AF_UNIX)
        stream.connect(path)
        return Connection(stream)

    def receive(self) -> tuple[list[Message], list[int]]:
        """At least one whole message, and the file descriptors that came meanwhile."""
        messages: list[Message] = []
        descriptors: list[int] = []
        while not messages:
            data, more, _, _ = socket.recv_fds(self.stream, 4096, 28)
            if not data:
                raise ConnectionError("closed")
            descriptors += more
            self.partial += data
            while len(self.partial) >= 8:
                target, header = struct.unpack_from("=II", self.partial)
                size = header >> 16
                if len(self.partial) < size:
                    break
                messages.append(Message(target, header & 0xFFFF, self.partial[8:size]))
                self.partial = self.partial[size:]
        return messages, descriptors

    def send(self, messages: list[Message], descriptors: list[int] | None = None) -> None:
        data = b"".join(each.encode() for each in messages)
        sent = socket.send_fds(self.stream, [data], descriptors) if descriptors else 0
        self.stream.sendall(data[sent:])
