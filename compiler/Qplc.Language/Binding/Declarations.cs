using Qplc.Language.Diagnostics;

namespace Qplc.Language.Binding;

/// <summary>The tables that one program and its imports share, and those who listen to its binding.</summary>
internal sealed class Declarations
{
    /// <param name="reporter">Gets the errors.</param>
    /// <param name="probe">Is told of each name, when an editor asks about one.</param>
    /// <param name="library">Marks the unique names of a library's procedures, so that they leave the plain ones to the program.</param>
    public Declarations(Reporter reporter, HoverQuery? probe, string library = "") =>
        (Reporter, Probe, Types, Gates, Procedures) = (
            reporter,
            probe,
            new(reporter, probe),
            new(reporter, probe),
            new(this, library)
        );

    public Reporter Reporter { get; }

    public HoverQuery? Probe { get; }

    public TypeTable Types { get; }

    public GateTable Gates { get; }

    public Procedures Procedures { get; }
}
