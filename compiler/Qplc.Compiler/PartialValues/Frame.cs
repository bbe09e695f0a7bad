using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation;
using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary>Where a path stands among calls and loops.</summary>
internal readonly record struct Frame()
{
    public static readonly Frame Main = new();

    /// <summary>The procedure being run, or null in the main program.</summary>
    public Plan? Plan { get; init; }

    public Strategy Strategy { get; init; } = Strategy.Looped;

    /// <summary>How many calls are active, of each indexed procedure and of each that the bound limits.</summary>
    public ImmutableSortedDictionary<string, long> Active { get; init; } =
        ImmutableSortedDictionary.Create<string, long>(StringComparer.Ordinal);

    public Descent Descent { get; init; }

    /// <summary>Whether shapes may stand for more values than any run has, as in the search for a loop's fixed point.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>The lists of qubits that the enclosing loop cuts off, each with its most items and how it then stops.</summary>
    public ImmutableArray<(Variable List, long Most, Stop Overflow)> Limits { get; init; } = [];
}
