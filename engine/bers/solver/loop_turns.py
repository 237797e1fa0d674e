"""The loop turns that a kernel really runs.

Its traced program is replayed with a counter threaded through every loop and branch, so no kernel needs to know, and
none can leave a loop out.
"""

from collections.abc import Callable, Sequence

import jax
import jax.numpy as jnp
from jax.extend import core

Arrays = Sequence[jax.Array]
Counted = tuple[Arrays, jax.Array]  # results, and the loop turns so far


def with_turns(function: Callable[..., Arrays]) -> Callable[..., list[jax.Array]]:
    """The same function of arrays, with the loop turns that it took as one more result."""

    def counting(*arguments: jax.Array) -> list[jax.Array]:
        results, turns = _replay(jax.make_jaxpr(function)(*arguments), arguments, jnp.int32(0))
        return [*results, turns]

    return counting


def _replay(program: core.ClosedJaxpr, arguments: Arrays, turns: jax.Array) -> Counted:
    jaxpr = program.jaxpr
    values = dict(zip([*jaxpr.constvars, *jaxpr.invars], [*program.consts, *arguments], strict=True))

    def read(variables: Sequence[core.Var | core.Literal]) -> Arrays:
        return [each.val if isinstance(each, core.Literal) else values[each] for each in variables]

    for equation in jaxpr.eqns:
        results, turns = _step(equation, read(equation.invars), turns)
        values.update(zip(equation.outvars, results, strict=True))
    return read(jaxpr.outvars), turns


def _step(equation: core.JaxprEqn, arguments: Arrays, turns: jax.Array) -> Counted:
    primitive, params = equation.primitive, equation.params
    if primitive.name == "while":
        return _while(equation, arguments, turns)
    if primitive.name == "scan":
        return _scan(equation, arguments, turns)
    if primitive.name == "cond":
        branches = [lambda branch=branch: _replay(branch, arguments[1:], turns) for branch in params["branches"]]
        return jax.lax.switch(arguments[0], branches)
    inner = params.get("jaxpr", params.get("call_jaxpr"))
    if isinstance(inner, core.ClosedJaxpr):  # a plain call
        return _replay(inner, arguments, turns)
    results = primitive.bind(*arguments, **primitive.get_bind_params(params))
    return (results if primitive.multiple_results else [results]), turns


def _while(equation: core.JaxprEqn, arguments: Arrays, turns: jax.Array) -> Counted:
    params = equation.params
    first, second = params["cond_nconsts"], params["cond_nconsts"] + params["body_nconsts"]
    for_test, for_body, start = arguments[:first], arguments[first:second], arguments[second:]

    def goes_on(state: Counted) -> jax.Array:
        """Under `vmap` there is an answer for each of the batch, and those that have ended stand still."""
        (answers,), _ = _replay(params["cond_jaxpr"], [*for_test, *state[0]], state[1])
        return answers

    def turn(state: Counted) -> Counted:
        results, so_far = _replay(params["body_jaxpr"], [*for_body, *state[0]], state[1] + 1)
        moving = goes_on(state)
        if moving.ndim:
            masks = [jax.lax.broadcast_in_dim(moving, old.shape, range(moving.ndim)) for old in state[0]]
            results = list(map(jnp.where, masks, results, state[0]))
        return results, so_far

    before: Counted = list(start), turns
    return jax.lax.while_loop(lambda state: goes_on(state).any(), turn, before)


def _scan(equation: core.JaxprEqn, arguments: Arrays, turns: jax.Array) -> Counted:
    """Turns count even where the loop is unrolled."""
    params = equation.params
    first, carried = params["num_consts"], params["num_carry"]
    constants, start, rows = arguments[:first], arguments[first : first + carried], arguments[first + carried :]

    def turn(state: Counted, row: Arrays) -> tuple[Counted, Arrays]:
        results, so_far = _replay(params["jaxpr"], [*constants, *state[0], *row], state[1] + 1)
        return (results[:carried], so_far), results[carried:]

    state: Counted = list(start), turns
    (end, turns), stacked = jax.lax.scan(turn, state, rows, params["length"], params["reverse"])
    return [*end, *stacked], turns
