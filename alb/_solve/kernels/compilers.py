"""Compilers that do less than Numba's own, for code that runs as fast.

Numba optimises every function and turns it into machine code, then does both again inside each
caller, and each caller's caller. Here only the kernel is optimised, and only once. This leans on
Numba's internals, which is why its minor version is pinned.
"""

from typing import Any

from llvmlite import binding
from numba.core import codegen, compiler, registry
from numba.core.types.misc import unliteral


class InnerDispatcher(registry.CPUDispatcher):  # type: ignore[misc]
    """Numba would compile another version for each constant that a caller passes."""

    def get_call_template(self, args: Any, kws: Any) -> Any:
        return super().get_call_template(tuple(map(unliteral, args)), kws)


class OptimisedOnce(compiler.Compiler):  # type: ignore[misc]
    """For kernels that count no references. Numba's first rounds serve to prune such counts."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _OneRound(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class LinkedOnly(compiler.Compiler):  # type: ignore[misc]
    """For functions that only run as part of a kernel."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Unfinished(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _OneRound(codegen.JITCodeLibrary):  # type: ignore[misc]
    def add_ir_module(self, module: Any) -> None:
        if module.name == "wrapper":  # it only unpacks Python's arguments, but is very long
            for function in module.functions:
                if not function.is_declaration:
                    function.attributes.add("noinline")
                    function.attributes.add("optnone")
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _Unfinished(_OneRound):
    _final_module: Any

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
