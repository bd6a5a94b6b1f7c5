"""An executable statement, written again around its translated expressions."""

import re

from pyrepro.listing.cards import TEXT, Refused, decoded, quoted, spelled_out
from pyrepro.listing.expressions import NAME, Node, bracketed, parse, parse_list, split
from pyrepro.listing.translate import Code, Translator, widest
from pyrepro.listing.units import BYTES, CHARACTER, DOUBLE, INTEGER, REAL, is_assignment

AS_THEY_ARE = re.compile(
    rf"CONTINUE|ELSE|ENDIF|ENDDO|END|RETURN|GOTO\d+|STOP(\d*|'\w*')|GOTO{NAME}(,?\([\d,]+\))?"
)
TRANSFERS = {"READ": "READ", "ACCEPT": "READ", "WRITE": "WRITE", "PRINT": "WRITE", "TYPE": "WRITE"}
FILE_STATEMENT = re.compile(r"(OPEN|CLOSE|INQUIRE|REWIND|BACKSPACE|ENDFILE)(.+)")
FIELD = re.compile(r"(?P<times>\d{,3})(?<!T)(?P<letter>[ADEFGIL])(?P<width>\d{,9})(\.\d+(E\d)?)?")
# The VAX's names for two of the standard's.
VAX_KEYWORDS = {"NAME": "FILE", "TYPE": "STATUS"}


class Writer(Translator):
    """Writes the executable statements of one unit, as free-form Fortran."""

    real_loops = 0
    transferred: set[str]
    """The types in the list of the READ or WRITE in hand."""

    def executable(self, text: str) -> str:
        if is_assignment(text):
            name = split(text, "=")[0]
            if re.fullmatch(r"PARAMETER\w+", name):
                raise Refused("a PARAMETER statement needs brackets")
            return self._assignment(parse(name), self.value(parse(text[len(name) + 1 :])))
        if text in ("RETURN", "END") and self.unit.kind == "PROGRAM":
            return "STOP"  # Only STOP reports IEEE's exceptions.
        if AS_THEY_ARE.fullmatch(text):
            return re.sub("^(GOTO|STOP)", r"\1 ", text)
        if match := re.fullmatch(r"(IF|ELSEIF|DO(\d*),?WHILE)(\(.*)", text):
            return self._conditional(match[1], match[2], *bracketed(match[3]))
        if match := re.fullmatch(rf"DO(\d*),?({NAME}=.*)", text):
            return self._loop(match[1], parse_list(match[2]))
        if match := re.fullmatch(r"GOTO(\([\d,]+\)),?(.+)", text):
            return f"GOTO {match[1]} {self.whole(parse(match[2]))}"
        if match := re.fullmatch(rf"ASSIGN(\d+)TO({NAME})", text):
            return f"ASSIGN {match[1]} TO {match[2]}"
        if text in ("CALLEXIT", "CALLEXIT()") and "EXIT" not in self.own:
            return "STOP"
        if re.fullmatch(rf"CALL{NAME}(\(.*\))?", text):
            return f"CALL {self.call(parse(text[4:]))}"
        if text.startswith("RETURN"):
            return f"RETURN {self.whole(parse(text[6:]))}"
        if re.fullmatch(r"PAUSE(\d*|'\w*')", text):
            return "CONTINUE"
        if match := re.fullmatch(rf"({'|'.join(TRANSFERS)})(.+)", text):
            return self._transfer(match[1], match[2])
        if match := FILE_STATEMENT.fullmatch(text):
            return self._file_statement(match[1], match[2])
        raise Refused(f"this is not a statement of FORTRAN 66 or 77: {spelled_out(text)[:40]}")

    def _assignment(self, target: Node, value: Code) -> str:
        type_ = self.unit.type_of(target.text) if self.is_variable(target) else ""
        if target.kind == "name" and self.unit.bounds(target.text):
            raise Refused("an assignment to a whole array is modern Fortran")
        code = self.converted(value, type_)
        if self.target.emulated and type_ in (REAL, DOUBLE) and "_(" in code:
            code = f"watched_({code})"
        return f"{self.variable(target)}={code}"

    def _conditional(self, keyword: str, label: str | None, condition: str, rest: str) -> str:
        node = parse(condition)
        if re.fullmatch(r"\d+,\d+,\d+", rest):
            is_difference = node.kind == "binary" and node.text == "-"
            if is_difference and all(map(self.is_variable, node.parts)):
                # This was how text was compared, and only the sign is wanted.
                sides = [self.value(one) for one in node.parts]
                type_ = widest(*(side.type for side in sides))
                return f"IF ({'-'.join(self.converted(side, type_) for side in sides)}) {rest}"
            return f"IF ({self.value(node).text}) {rest}"
        test = self.value(node).text
        if label is not None:
            return f"DO {label} WHILE ({test}) {rest}"
        action = rest if rest == "THEN" else self.executable(rest)
        if ";" in action:
            return f"{keyword} ({test}) THEN; {action}; END IF"
        return f"{keyword} ({test}) {action}"

    def _loop(self, label: str, control: tuple[Node, ...]) -> str:
        if len(control) not in (2, 3):
            raise Refused("a DO loop needs a first and a last value")
        name = self.variable(Node("name", control[0].text))
        type_ = self.unit.type_of(name)
        if type_ not in (REAL, DOUBLE) or not self.target.emulated:
            return f"DO {label} {self._range(control)}"
        limits = (*control[0].parts, *control[1:], Node("number", "1"))[:3]
        first, last, step = (self.converted(self.value(one), type_) for one in limits)
        trips = f"int_(divide_(add_(subtract_({last},{first}),{step}),{step}))"
        self.real_loops += 1
        loop = f"loops_({self.real_loops})"
        start = f"{loop}=loop_({step},{trips},0); {name}={first}"
        return f"{start}; DO {label} WHILE (again_({name},{loop}))"

    def _range(self, control: tuple[Node, ...]) -> str:
        """The I=1,N of a loop. In FORTRAN 66 a loop ran once even if N was 0."""
        limits = [self.value(one).text for one in (*control[0].parts, *control[1:])]
        if self.program.fortran66 and len(limits) > 1:
            first, last, step, *_ = *limits, "1"
            limits[1] = f"merge_(max_({first},{last}),{last},{step}>0)"
        return f"{self.variable(Node('name', control[0].text))}={','.join(limits)}"

    def _transfer(self, keyword: str, rest: str) -> str:
        verb = TRANSFERS[keyword]
        if rest.startswith("(") and keyword in ("READ", "WRITE"):
            inside, rest = bracketed(rest)
            control, items = self._controls(inside), parse_list(rest.removeprefix(","))
        else:
            form, *others = parse_list(rest)
            control, items = {"UNIT": Node("star", "*"), "FMT": form}, tuple(others)
        codes = {name: self._control(name, node) for name, node in control.items()}
        if codes.get("FMT") in self.unit.groups:
            codes["NML"] = codes.pop("FMT")
        is_free = codes.get("FMT") == "*"
        has_format = "FMT" in codes and not is_free
        if verb == "WRITE" and codes.get("UNIT") == "*":
            codes["UNIT"] = str(self.program.terminal)
        if verb == "WRITE" and has_format and self.target.emulated:
            codes["ROUND"] = quoted("COMPATIBLE")  # A tie goes away from zero.
        if verb == "READ" and has_format and self.program.fortran66:
            codes["BLANK"] = quoted("ZERO")
        self.transferred = set()
        listed = ",".join(self._item(one, verb, is_free) for one in items)
        if has_format and self.target.doubled:
            self._check_text_fields(verb, codes["FMT"], items)
        for member in self.unit.groups.get(codes.get("NML", ""), []):
            (self.written if verb == "READ" else self.read).add(member)
            if verb == "READ":
                listed += "".join(f"; I_={one}" for one in self.settling(Node("name", member)))
        return f"{verb} ({_listed(codes)}) {listed}"

    def _check_text_fields(self, verb: str, form: str, items: tuple[Node, ...]) -> None:
        """Doubled storage would take more of an A field than the word held."""
        room = max((BYTES.get(one, 0) for one in self.transferred), default=0)
        if room < 4 or CHARACTER in self.transferred:
            return
        text = next((one.text for one in self.unit.body if one.label == form), "")
        fields = decoded(form).upper().replace(" ", "") if TEXT.fullmatch(form) else text[6:]
        fields = re.sub(r"'[^']*'|\"[^\"]*\"", "", fields)
        reached = [one for one in FIELD.finditer(fields) for _ in range(int(one["times"] or 1))]
        arrays = [one for one in items if one.kind == "name" and self.unit.bounds(one.text)]
        if not (arrays or any(one.kind == "list" for one in items)):
            reached = reached[: len(items)]  # The format stops with the list.
        widths = [one["width"] for one in reached if one["letter"] == "A"]
        if any(not width or int(width) > room for width in widths):
            cause = f"an A format has no width, or is wider than a word's {room} characters"
            if verb == "READ":
                raise Refused(f"{cause}, which is not emulated")
            self.program.cautions.append(f"{self.statement.place}: {cause}; its spacing is off")

    def _controls(self, inside: str) -> dict[str, Node]:
        places = ["FMT", "UNIT"]
        control = {}
        for one in parse_list(inside):
            if one.kind == "keyword":
                control[one.text] = one.parts[0]
            elif one.text != "READONLY" and places:
                control[places.pop()] = one
        return control

    def _control(self, name: str, node: Node) -> str:
        if node.kind == "star" or name in ("END", "ERR", "NML"):
            return str(node)
        if name == "FMT" and node.kind == "name" and self.unit.type_of(node.text) != CHARACTER:
            size = BYTES[self.unit.type_of(node.text)]
            if not (self.unit.bounds(node.text) and self.target.doubled and size >= 4):
                return node.text
            if not self.has_size(node.text):
                raise Refused(f"the format is in {node.text}, an array whose size is not declared")
            return f"packed_(transfer_({node.text},[{quoted(' ')}]),{2 * size})"
        return self.variable(node) if name == "IOSTAT" else self.value(node).text

    def _item(self, node: Node, verb: str, is_free: bool) -> str:
        kinds = [one.kind for one in node.parts]
        if node.kind == "list" and "keyword" in kinds:  # an implied DO
            start = kinds.index("keyword")
            if self.is_emulated(self.unit.type_of(node.parts[start].text)):
                raise Refused("an implied DO with a real variable is not emulated")
            items = [self._item(one, verb, is_free) for one in node.parts[:start]]
            return f"({','.join([*items, self._range(node.parts[start:])])})"
        if node.kind == "list" and node.parts and all(map(self.is_variable, node.parts)):
            return ",".join(self._item(one, verb, is_free) for one in node.parts)
        if verb == "READ":
            self.transferred.add(self.unit.type_of(node.text))
            # A loop that runs no times reads nothing, but its bound is worked out.
            loops = [f"(I_,J_=1,{one})" for one in self.settling(node)]
            return ",".join([self.variable(node), *loops])
        text, type_ = self.value(node)
        self.transferred.add(type_)
        if is_free and self.target.doubled and type_ == INTEGER:
            return f"int_({text},4)"
        return f"shown_({text})" if is_free and self.is_emulated(type_) else text

    def _file_statement(self, keyword: str, rest: str) -> str:
        control = self._controls(bracketed(rest)[0] if rest.startswith("(") else rest)
        control.pop("CARRIAGECONTROL", None)
        codes = {}
        for name, node in control.items():
            if keyword == "INQUIRE" and name not in ("UNIT", "FILE", "ERR"):
                codes[name] = self.variable(node)
            else:
                codes[VAX_KEYWORDS.get(name, name)] = self._control(name, node)
        if "FILE" in codes:
            codes["FILE"] = f"local_({codes['FILE']})"
        is_formatted = spelled_out(codes.get("FORM", "")).upper() == "'FORMATTED'"
        if keyword == "OPEN" and "RECL" in codes and not is_formatted:
            # The VAX counted an unformatted record in words, and those may now have 8 bytes.
            codes["RECL"] = f"8*({codes['RECL']})"
        text = f"{keyword} ({_listed(codes)})"
        if keyword == "INQUIRE" and "RECL" in codes:
            which = {name: code for name, code in codes.items() if name in ("UNIT", "FILE")}
            text += f"; INQUIRE ({_listed(which)},FORM=form_,IOSTAT=I_)"
            text += f"; IF (form_=={quoted('UNFORMATTED')}) {codes['RECL']}={codes['RECL']}/8"
        return text


def _listed(codes: dict[str, str]) -> str:
    return ",".join(f"{name}={code}" for name, code in codes.items())
