"""Start and stop kernels through Jupyter's manager: copies of the server, or ordinary ones."""

import asyncio
import json
import signal
import sys
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client import AsyncKernelClient, KernelManager, LocalProvisioner
from jupyter_client.kernelspec import KernelSpecManager

from asrs_repro.publish import kernel_server, processes

_LAUNCHER = (sys.executable, "-m", "ipykernel_launcher")
_OPTIONS = ("-f", "{connection_file}", "--HistoryManager.enabled=False", "--log-level=ERROR")


class ServerProvisioner(LocalProvisioner):
    """Has the kernel server start the kernel. ``pyproject.toml`` registers it with Jupyter."""

    copy_pid = 0

    @property
    def has_process(self) -> bool:
        return self.copy_pid > 0

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> Any:
        place = (kwargs["cwd"], kwargs["stderr"].name, kwargs["env"])
        self.copy_pid = kernel_server.ask("start", cmd[len(_LAUNCHER) :], *place)
        return self.connection_info

    async def poll(self) -> int | None:
        return _exit_code("poll", self.copy_pid)

    async def wait(self) -> int | None:
        pid, self.copy_pid = self.copy_pid, 0
        return _exit_code("wait", pid)

    async def send_signal(self, signum: int) -> None:
        if pid := self.copy_pid:
            processes.signal_group(pid, signum)

    async def kill(self, restart: bool = False) -> None:
        await self.send_signal(signal.SIGKILL)

    async def terminate(self, restart: bool = False) -> None:
        await self.send_signal(signal.SIGTERM)


def _exit_code(action: str, pid: int) -> int | None:
    with suppress(ConnectionError):  # A kernel does not outlive its server.
        return kernel_server.ask(action, pid) if pid else 0
    return 1


class _Client(AsyncKernelClient):
    async def wait_for_ready(self, timeout: float | None = None) -> None:
        """Jupyter's own then waits for 0.2 s of silence, which Papermill does not need."""
        deadline = time.monotonic() + (timeout or 0)
        while time.monotonic() < deadline and await self.is_alive():
            self.kernel_info()
            with suppress(Empty):
                await self.get_iopub_msg(timeout=0.2)
                return
        raise RuntimeError("the kernel did not answer")


class Kernel(KernelManager):
    """The manager of one kernel, which works in the empty ``folder``."""

    provisioner: Any
    _connection: Any = None

    def __init__(self, folder: Path, is_copy: bool) -> None:
        provisioner = {"provisioner_name": "asrs-repro" if is_copy else "local-provisioner"}
        spec = {"argv": [*_LAUNCHER, *_OPTIONS], "metadata": {"kernel_provisioner": provisioner}}
        (folder / "ours").mkdir()
        (folder / "ours" / "kernel.json").write_text(json.dumps(spec))
        specs = KernelSpecManager(kernel_dirs=[str(folder)])
        super().__init__(kernel_name="ours", kernel_spec_manager=specs, client_factory=_Client)
        self.connection_file, self.log_file = str(folder / "kernel.json"), folder / "kernel.log"
        if sys.platform == "linux":  # Another process could take a port before the kernel does.
            self.transport, self.ip = "ipc", f"@asrs-repro-{uuid.uuid4()}"

    def start(self) -> None:
        folder = str(self.log_file.parent)
        environment = kernel_server.environment() | {"IPYTHONDIR": folder}
        with self.log_file.open("ab") as log:
            self.start_kernel(cwd=folder, env=environment, stdout=log, stderr=log)

    def client(self, **options: Any) -> Any:
        self._connection = super().client(**options)
        self._connection.context.reconnect_ivl = 10  # A copy listens long before the usual 100 ms.
        return self._connection

    def kill(self) -> None:
        """Any thread may call this."""
        if self.has_kernel:
            asyncio.run(self.provisioner.kill())

    def death(self) -> str:
        """Why the kernel does not answer."""
        if not self.has_kernel or (code := asyncio.run(self.provisioner.poll())) is None:
            return "the kernel did not answer in time"
        return f"the kernel {processes.ending(code, self.log_file.read_text('utf-8', 'replace'))}"

    def close(self) -> None:
        """Papermill leaves all this to the owner of the kernel."""
        if self._connection is not None:
            self._connection.stop_channels()
        if self.has_kernel:
            self.kill()
            asyncio.run(self.provisioner.wait())
        if self.ready.done():
            self.ready.exception()  # Else asyncio would print a failed start once more.
        self.cleanup_resources()
