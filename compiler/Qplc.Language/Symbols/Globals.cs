using Qplc.Language.Diagnostics;

namespace Qplc.Language.Symbols;

/// <summary>What all the binders of a program and of its imported files share.</summary>
internal sealed class Globals(ErrorReporter reporter, SymbolIndex? index = null)
{
    public ErrorReporter Reporter { get; } = reporter;

    /// <summary>Null unless the program is being bound for an editor.</summary>
    public SymbolIndex? Index { get; } = index;

    public TypeTable Types { get; } = new(reporter);

    public ConstructorTable Constructors { get; } = new(reporter);

    public GateTable Gates { get; } = new();

    public ProcedureTable Procedures { get; init; } = new();

    public bool ImportsStandardLibrary { get; set; }

    /// <summary>Whether every copy and discard must be written, as in the paper.</summary>
    public bool IsStrict { get; init; }
}
