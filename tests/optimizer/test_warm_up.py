import subprocess
import sys

LIST_COLD_KERNELS = """
import sys, optimizer
optimizer.warm_up()
modules = [module for name, module in sys.modules.items() if name.startswith("optimizer.") and ".kernels." in name]
kernels = {name: each for module in modules for name, each in vars(module).items() if hasattr(each, "targetoptions")}
called_from_python = {name: each for name, each in kernels.items() if not each.targetoptions.get("no_cpython_wrapper")}
print(len(called_from_python), *(name for name, each in called_from_python.items() if not each.signatures))
"""


def test_no_kernel_is_left_to_compile_in_a_request_or_a_timed_run():
    done = subprocess.run([sys.executable, "-c", LIST_COLD_KERNELS], capture_output=True, text=True, check=True)
    count, *cold = done.stdout.split()
    assert int(count) >= 6
    assert cold == []
