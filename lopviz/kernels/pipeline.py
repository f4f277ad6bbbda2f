"""A quicker way through numba's compiler. Nothing here is needed to understand an algorithm.

numba optimises each function on its own and turns it into machine code. It then copies the function
into every kernel that calls it, and does both again. So a function that is three calls deep is
optimised four times, and only the last result is ever run. These pipelines skip the others.

numba lets us choose a pipeline, but the methods that are replaced here are its private ones. So a
version of numba that we have not tried gets its own pipeline, which is slower and as correct.
"""

from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

OLDEST_TRIED = (0, 62)
NEWEST_TRIED = (0, 68)


class _OptimisedOnce(JITCodeLibrary):
    """A kernel's code, which is optimised as a whole once all that it calls has been copied in."""

    def _optimize_functions(self, module: Any) -> None:
        """numba's first pass, but only on the functions that have a body. It cannot be left out.

        It removes needless counting of references to arrays, which is hard to see through once
        functions are joined, and would slow a descent by a quarter.
        """
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)


class _LeftToCallers(_OptimisedOnce):
    """An inner kernel's code. It is only ever copied into its callers, and never run from here."""

    def _optimize_final_module(self) -> None:
        """Each caller optimises its own copy."""

    def _finalize_final_module(self) -> None:
        self._finalized = True  # but without making machine code

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0  # numba's way to say that there is no such machine code

    @property
    def codegen(self) -> "_NoMachineCode":
        return _NoMachineCode()


class _NoMachineCode:
    def set_env(self, name: str, environment: object) -> None:
        """numba would write the address of the function's Python globals into its machine code."""


class _KernelPipeline(Compiler):
    library_class = _OptimisedOnce

    def compile_extra(self, function: Any) -> Any:
        library = self.library_class(self.state.targetctx.codegen(), function.__qualname__)
        library.enable_object_caching()
        self.state.library = library
        return super().compile_extra(function)


class _InnerKernelPipeline(_KernelPipeline):
    library_class = _LeftToCallers


_TRIED = OLDEST_TRIED <= numba.version_info.short <= NEWEST_TRIED
FOR_KERNELS = _KernelPipeline if _TRIED else Compiler
FOR_INNER_KERNELS = _InnerKernelPipeline if _TRIED else Compiler
