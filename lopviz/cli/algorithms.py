"""`lopviz algorithms`: list the algorithms and their parameters."""

from argparse import Namespace

from lopviz.plugins import loading
from lopviz.search import parameters, registry


def run(args: Namespace) -> None:
    loading.read(args.plugin, args.program)
    for name, entry in registry.algorithms().items():
        print(f"{name}: {entry.summary} Its own budget: {entry.budget}.")
        for key, parameter in parameters.described(entry.params).items():
            choices = f" One of {', '.join(parameter.choices())}." if parameter.choices else ""
            print(f"    {key}={parameter.default}  {parameter.help}{choices}")
        for preset, settings in entry.presets.items():
            listed = ", ".join(f"{key}={value}" for key, value in settings.items())
            print(f"    preset={preset}  Sets {listed}.")
