using Qplc.Language.Diagnostics;

namespace Qplc.Language.Symbols;

/// <summary>What all the binders of a program and of its imported files share.</summary>
internal sealed class Globals(ErrorReporter reporter, HoverQuery? hover = null)
{
    public ErrorReporter Reporter { get; } = reporter;

    /// <summary>An editor's question about one word, if that is why the program is being bound.</summary>
    public HoverQuery? Hover { get; } = hover;

    public TypeTable Types { get; } = new(reporter);

    public ConstructorTable Constructors { get; } = new(reporter);

    public GateTable Gates { get; } = new();

    public ProcedureTable Procedures { get; init; } = new();

    public bool ImportsStandardLibrary { get; set; }

    /// <summary>Whether every copy and discard must be written, as in the paper.</summary>
    public bool IsStrict { get; init; }
}
