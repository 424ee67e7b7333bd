"""The interactive calculator's prompt: history, completion, and recovery from errors."""

import os
import sys
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import WordCompleter
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from matrixpak.calculator.syntax import is_unfinished
from matrixpak.calculator.vocabulary import IDIOMS
from matrixpak.cli.messages import complain, note
from matrixpak.cli.prompt.session import COMMANDS, Quit, Session
from matrixpak.cli.terminal.streams import legible
from matrixpak.cli.terminal.waiting import in_child
from matrixpak.operations import FUNCTIONS


def _history() -> History:
    try:
        folder = (
            Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "matrixpak"
        )
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "history").open("ab").close()
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return FileHistory(folder / "history")


def interact(session: Session) -> None:
    commands = [usage.split()[0] for usage in COMMANDS if usage[0].islower()]
    words = WordCompleter(lambda: [*session.calculator.variables, *FUNCTIONS, *IDIOMS, *commands])
    prompt: PromptSession[str] = PromptSession(
        history=_history(), completer=words, complete_while_typing=False
    )

    def ask(sign: str) -> list[str]:
        try:
            return prompt.prompt(legible(sign, sys.stdout)).splitlines()
        except EOFError:
            raise Quit from None

    print("MatrixPak. Try inv([[7 2]-[8 1]]), or help. Ctrl-D leaves.", file=sys.stderr)
    while True:
        try:
            # A paste may hold several statements, and a statement several lines.
            pending: list[str] = []
            waiting = ask("> ")
            while waiting:
                pending.append(waiting.pop(0))
                if pending[-1].strip() and is_unfinished("\n".join(pending)):
                    waiting = waiting or ask("… ") or [""]
                else:
                    if not _runs(session, "\n".join(pending)):
                        break
                    pending = []
        except Quit:
            return
        except KeyboardInterrupt:
            note("stopped; the variables are kept")


def _runs(session: Session, statement: str) -> bool:
    """No error in a statement ends the session. One in the prompt itself would only recur."""
    try:
        session.run_line(statement, in_child, echo=True)
    except Quit:
        raise
    except Exception as error:
        complain(error)
        return False
    return True
