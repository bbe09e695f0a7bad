using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Calls;

/// <summary>
/// What is needed to resume a caller. It waits on the evaluator's stack of terms, under the body of
/// the callee, so that a deep recursion on known values does not use the machine's stack.
/// </summary>
/// <param name="CallerVariables">
/// Null if the caller has no other live variables. The callee then reuses its variable table, which
/// saves an allocation on each call.
/// </param>
internal sealed record PendingReturn(
    Call Call,
    ProcedurePlan Callee,
    Frame CallerFrame,
    Dictionary<Variable, PartialValue>? CallerVariables
) : Term;
