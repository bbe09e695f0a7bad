using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>Whether any run gets past a piece of the program.</summary>
internal enum Flow
{
    Continues,

    /// <summary>
    /// Every run aborts, overflows or loops for ever. The state's variables mean nothing.
    /// </summary>
    Stops,
}

/// <summary>
/// Evaluates a term: updates the state's variables, and emits what cannot be done now.
/// </summary>
internal delegate Flow Evaluator(Term term, SymbolicState state);
