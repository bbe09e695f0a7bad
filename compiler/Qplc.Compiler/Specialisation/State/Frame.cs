using Qplc.Compiler.Recursion;
using Qplc.Compiler.Recursion.Strategies;
using Qplc.Compiler.Specialisation.Termination;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>What the enclosing calls and loops mean for the code that is being evaluated.</summary>
internal readonly record struct Frame()
{
    public static readonly Frame Main = new();

    /// <summary>The procedure being evaluated, or null in the main program.</summary>
    public ProcedurePlan? Plan { get; init; }

    /// <summary>
    /// How its recursion is being compiled, or null if none has been chosen or is needed.
    /// </summary>
    public IRecursionStrategy? Strategy { get; init; }

    /// <summary>The innermost call that a drawing needs to tell from the others, if any.</summary>
    public InlinedCall? Call { get; init; }

    /// <summary>Follows that recursion, unless the strategy is bounded.</summary>
    public TerminationCheck Termination { get; init; }

    /// <summary>
    /// The active calls of each procedure whose calls an index or the bound limits.
    /// </summary>
    public ImmutableSortedDictionary<string, long> ActiveCalls { get; init; } =
        ImmutableSortedDictionary.Create<string, long>(StringComparer.Ordinal);

    /// <summary>
    /// Whether a partial value may stand for values that no run has. That is so in the body of a
    /// run-time loop, whose layouts cover all its iterations.
    /// </summary>
    public bool IsOverApproximate { get; init; }

    /// <summary>The variables hold at most this many qubits more than the state's balance.</summary>
    public long QubitAllowance { get; init; }

    /// <summary>Collects comparisons, if the strategy of an enclosing loop wants them.</summary>
    public Landmarks? Landmarks { get; init; }

    /// <summary>The lists whose growth the enclosing loop limits.</summary>
    public ImmutableArray<ListLimit> ListLimits { get; init; } = [];

    public Frame WithActiveCall(string procedure)
    {
        var count = ActiveCalls.GetValueOrDefault(procedure);
        return this with { ActiveCalls = ActiveCalls.SetItem(procedure, count + 1) };
    }
}

/// <summary>
/// A list that may have only so many items, and how a run stops when it has more.
/// </summary>
internal readonly record struct ListLimit(Variable List, long MaxLength, Stop Overflow);
