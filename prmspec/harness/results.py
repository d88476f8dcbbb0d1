"""What a run finds. These models are the JSON report and the replay file."""

import re
from typing import Any, ClassVar, Literal

from prmspec.limits.scope import Profile
from prmspec.protocol.client import Request
from prmspec.protocol.faults import Kind
from prmspec.protocol.target import Target
from prmspec.storage.records import Record, Stored

Status = Literal["passed", "failed", "not tested", "known failure"]
Sort = tuple[Kind, str]
Facts = dict[str, int | str]


class ReceivedWord(Record):
    """A decoder's input, as the word of a message plus its errors."""

    message: list[int]  # for `ag.list_*`, which has no messages, the codeword
    errors: list[tuple[int, int]]  # each position at which the symbol differs, and what was added there
    missing: list[int] = []  # for list recovery, the positions whose list lacks the symbol


class Failure(Record):
    kind: Kind
    message: str
    case: dict[str, Any]  # the input of the check, which `prmspec replay` runs again
    request: Request | None = None  # the last one before the failure
    expected: Any = None
    actual: Any = None
    stderr: str = ""
    earlier_requests: list[Request] = []  # needed first, if a fresh process gets the case right
    facts: Facts = {}  # the sizes and single parameters of the case, which a known failure's `where` can name
    received: ReceivedWord | None = None

    @property
    def sort(self) -> Sort:
        """Two failures are of one sort if their messages differ in numbers alone."""
        return self.kind, " ".join(re.findall("[A-Za-z]{2,}", self.message.partition("[")[0])[:12])


class FurtherFailure(Record):
    """A failure of another sort than the check's first."""

    failure: Failure
    replay: str | None = None


class CheckResult(Record):
    id: str
    statement: str
    claim: str
    status: Status = "not tested"
    cases: int = 0  # those that were judged, which alone are evidence
    drawn: int = 0  # those of them that came from the strategies, and not from the corpus
    exercised: dict[str, int] = {}
    refused: int = 0  # cases answered with "outside my limits"
    undecided: int = 0  # cases whose answer could be neither confirmed nor refuted
    too_slow: int = 0  # cases that had no answer in time, or were not sent because others had none
    refused_by_adapter: int = 0  # invalid requests that never reached the library
    forgiven: int = 0  # cases that fall under a known failure
    largest: dict[str, int] = {}  # on each axis, among the cases that were judged right
    ruled_out: bool = False  # the limits leave no case that puts the claim to the test
    in_part: bool = False  # the paper asks for more of this claim than was tested
    note: str = ""
    failure: Failure | None = None
    replay: str | None = None
    further_failures: list[FurtherFailure] = []
    gate: str | None = None  # why this fails the run though no case failed
    crash: str | None = None  # the traceback, if prmspec itself failed

    @property
    def fails(self) -> bool:
        return self.status == "failed" or self.gate is not None

    @property
    def method(self) -> str:
        return self.id.partition("/")[0]


class Extent(Record):
    """How far one method was tested. Refusals of invalid input are no part of that."""

    judged: int = 0
    declined: int = 0
    undecided: int = 0
    too_slow: int = 0
    largest: dict[str, int] = {}  # on each axis by itself; no one case need be this large on all


class Identity(Record):
    """What the implementation said of itself."""

    name: str
    version: str
    methods: list[str]
    limits: dict[str, Any]


class Run(Record):
    """All that decides which cases a run tries, and on what. The shards of one run agree in it."""

    profile: Profile
    seed: int
    versions: dict[str, str]
    implementation: Identity
    limits: dict[str, Any]
    select: list[str]
    require: list[str]
    reach: dict[str, dict[str, int]] = {}
    target: str | None = None  # the command or the Python object
    sources: str | None = None  # a digest of the scripts that the target names, and of the known failures
    run_id: str | None = None
    timeout: float | None = None
    start_timeout: float | None = None


class Report(Stored, Run):
    newest_format: ClassVar[int] = 3
    format: int = 3
    kind: Literal["report"] = "report"
    shard: tuple[int, int] | None = None
    exit_status: int
    verdict: str = ""  # the last line of the other reports
    drawn_share: float | None = None  # of the judged cases
    settings_file: str | None = None
    warnings: list[str] = []
    methods: dict[str, Extent] = {}  # those that are offered
    checks: list[CheckResult]


class Replay(Stored):
    newest_format: ClassVar[int] = 3
    format: int = 3
    kind: Literal["replay"] = "replay"
    check: str
    target: Target
    profile: Profile
    seed: int
    versions: dict[str, str]
    failure: Failure
    seal: str | None = None  # by which the user whose run wrote this file is spared a question
