using Qplc.Language.Binding;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language;

/// <summary>From source text to a well-typed core program.</summary>
internal static class Frontend
{
    /// <summary>Throws a <see cref="DiagnosticException"/> with every error found.</summary>
    /// <param name="source">The main file.</param>
    /// <param name="overrides">Gives inputs their values, as source text.</param>
    public static CoreProgram Elaborate(
        SourceText source,
        IReadOnlyDictionary<string, string>? overrides = null
    )
    {
        Reporter reporter = new();
        var program = Bind(source, overrides, new(reporter, null))
            ?? throw new DiagnosticException(reporter.Errors);
        new CoreChecker(program).Check();
        return program;
    }

    /// <summary>The errors in a text, with no more work than an editor needs.</summary>
    public static ImmutableArray<Diagnostic> Diagnose(SourceText source)
    {
        Reporter reporter = new();
        Bind(source, null, new(reporter, null));
        return reporter.Errors;
    }

    /// <summary>What is known of the word at an offset, also in a text that has errors.</summary>
    public static HoverResult? Inspect(SourceText source, int offset)
    {
        HoverQuery probe = new(source, offset);
        Bind(source, null, new(new Reporter(), probe));
        return probe.Result;
    }

    private static CoreProgram? Bind(
        SourceText source,
        IReadOnlyDictionary<string, string>? overrides,
        Declarations declarations
    )
    {
        CoreProgram? program = null;
        ProgramBinder binder = new(declarations, overrides ?? ImmutableDictionary<string, string>.Empty);
        declarations.Reporter.Run(() => program = binder.Bind(source));
        return declarations.Reporter.Faults == 0 ? program : null;
    }
}
