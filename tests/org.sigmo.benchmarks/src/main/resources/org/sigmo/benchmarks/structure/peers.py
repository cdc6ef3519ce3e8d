"""Times a peer on a matrix in memory: peers.py btf_order|SciPy FILE.mtx SECONDS.

Prints the seconds and the peer's result (the number of blocks, or the transversal's value), or "timeout".
"""

import ctypes
import ctypes.util
import multiprocessing
import sys
import time

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import min_weight_full_bipartite_matching


def read_costs(path):
    """The matrix with costs top - order, which are positive as SciPy needs them, and top."""
    table = np.loadtxt(path, dtype=np.int32, skiprows=1)
    n, (row, column, order) = int(table[0, 0]), table[1:].T
    top = int(order.max()) + 1
    return coo_matrix(((top - order).astype(float), (row - 1, column - 1)), shape=(n, n)).tocsr(), top


def btf_order(costs, _top):
    library = ctypes.util.find_library("btf")
    if library is None:
        sys.exit("SuiteSparse's BTF is not installed")
    function = ctypes.CDLL(library).btf_order
    n, columns = costs.shape[0], costs.tocsc()
    arrays = [columns.indptr, columns.indices] + [np.ones(size, np.int32) for size in (n, n, n + 1, 1, 5 * n)]
    start, index, *results = (array.ctypes.data_as(ctypes.c_void_p) for array in arrays)
    no_work_limit, work = ctypes.c_double(0), ctypes.c_double()
    begin = time.perf_counter()
    blocks = function(n, start, index, no_work_limit, ctypes.byref(work), *results)
    print(time.perf_counter() - begin, blocks)


def transversal(costs, top):
    begin = time.perf_counter()
    rows, columns = min_weight_full_bipartite_matching(costs)
    print(time.perf_counter() - begin, top * len(rows) - int(costs[rows, columns].sum()))


def main(peer, path, limit):
    target = {"btf_order": btf_order, "SciPy": transversal}[peer]
    child = multiprocessing.get_context("fork").Process(target=target, args=read_costs(path), daemon=True)
    child.start()
    child.join(float(limit))
    if child.is_alive():
        child.kill()
        print("timeout")
    else:
        sys.exit(child.exitcode)


main(*sys.argv[1:])
