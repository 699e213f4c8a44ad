"""What a user can name, read from the outside so that this works on any version."""

import inspect
import re

import alb


def surface(printed):
    """``printed(*arguments)`` is the output of ``alb``. Each entry is one name in its place."""
    entries = []
    commands = re.findall(r"^  ([a-z]+)  ", printed("--help").partition("Commands:")[2], re.M)
    for command in ["", *commands]:
        usage = printed(*command.split(), "--help").partition("Options:")[2]
        entries.append(f"alb {command}".strip())
        for flag, value in re.findall(r"^  (?:-\w, )?(--[a-z-]+)( \S)?", usage, re.M):
            entries.append(f"alb {command} {flag}{' VALUE' * bool(value)}".replace("  ", " "))
    for block in printed("methods").split("\n\n"):
        method, settings = block.split()[0], block.partition("  Settings   ")[2]
        entries.append(f"method {method}")
        keys = re.findall(r"^(?: {2}| {15})(\w+)(?:=\S*)?: ", settings, re.M)
        entries += [f"method {method} --set {key}" for key in keys]
    for recipe, keys in re.findall(
        r"^(\S+)\n(?:.*\n)*? +parameters: (.*)", printed("generate"), re.M
    ):
        entries.append(f"recipe {recipe}")
        entries += [f"recipe {recipe} --set {key}" for key in keys.split(", ") if key != "none"]
    for name in alb.__all__:
        entries.append(f"alb.{name}")
        if inspect.isfunction(public := getattr(alb, name)):
            for parameter in inspect.signature(public).parameters.values():
                plain = parameter.replace(annotation=parameter.empty)
                entries.append(f"alb.{name}({plain}), {parameter.kind.description}")
    return entries
