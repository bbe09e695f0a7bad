using Qplc.Language.Diagnostics;

namespace Qplc.Language.Symbols;

/// <summary>What all the binders of a program and of its imported files share.</summary>
/// <param name="library">The name of the library that is being bound, or "" for a program.</param>
internal sealed class Globals(ErrorReporter reporter, HoverQuery? hover = null, string library = "")
{
    public ErrorReporter Reporter { get; } = reporter;

    /// <summary>An editor's question about one word, if that is why the program is being bound.</summary>
    public HoverQuery? Hover { get; } = hover;

    public TypeTable Types { get; } = new(reporter);

    public ConstructorTable Constructors { get; } = new(reporter);

    public GateTable Gates { get; } = new();

    public ProcedureTable Procedures { get; } = new(library);
}
