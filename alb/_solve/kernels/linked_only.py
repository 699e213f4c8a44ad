"""A compiler for functions that only run as part of a kernel.

Numba optimises every function and turns it into machine code, then does both again inside each
caller, and each caller's caller. Leaving all of that to the kernel halves the time to compile.
This leans on Numba's internals, which is why its minor version is pinned.
"""

from typing import Any

from llvmlite import binding
from numba.core import codegen, compiler


class LinkedOnly(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unfinished(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Unfinished(codegen.JITCodeLibrary):  # type: ignore[misc]
    _final_module: Any

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        """Load only the variables in which Numba stores each function's environment."""
        whole = self._final_module
        variables = [str(each) for each in whole.global_variables if "NumbaEnv" in each.name[:16]]
        self._final_module = self._loaded = binding.parse_assembly("\n".join(variables))
        self._loaded.triple, self._loaded.data_layout = whole.triple, whole.data_layout
        super()._finalize_final_module()
        self._final_module = whole
