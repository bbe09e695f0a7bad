using Qplc.Language.Binding;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Text;

namespace Qplc.Language;

/// <summary>Takes QPL source text to a well-typed core program: it parses, binds and checks.</summary>
internal static class Frontend
{
    /// <summary>The core program. Throws a <see cref="DiagnosticException"/> with every error.</summary>
    /// <param name="source">The main file. Its imports are read from the disk.</param>
    /// <param name="overrides">Values for inputs, as source text by name.</param>
    /// <param name="isStrict">Whether every copy and discard must be written, as in the paper.</param>
    public static CoreProgram Elaborate(
        SourceText source,
        IReadOnlyDictionary<string, string>? overrides = null,
        bool isStrict = false
    )
    {
        ErrorReporter reporter = new();
        var program = Bind(source, new Globals(reporter) { IsStrict = isStrict }, overrides);
        if (program is null || reporter.HasErrors)
            throw new DiagnosticException(reporter.Errors);

        new CoreChecker(program).Check();
        return program;
    }

    /// <summary>The errors in a text, for an editor.</summary>
    public static ImmutableArray<Diagnostic> Diagnose(SourceText source, bool isStrict = false)
    {
        ErrorReporter reporter = new();
        Bind(source, new Globals(reporter) { IsStrict = isStrict });
        return reporter.Errors;
    }

    /// <summary>What is known of the word at an offset, even in a text that has errors.</summary>
    public static HoverResult? Inspect(SourceText source, int offset)
    {
        HoverQuery query = new(source, offset);
        Bind(source, new Globals(new ErrorReporter(), query));
        return query.Result;
    }

    /// <summary>The paths of the files that a text imports, at any depth. Errors are ignored.</summary>
    public static IReadOnlyList<string> ListImports(SourceText source)
    {
        // A path stands in quotes, so most programs need no parsing for this.
        if (!source.Text.Contains('"'))
            return [];

        ErrorReporter reporter = new();
        ModuleBinder modules = new(new Globals(reporter));
        reporter.Run(() => modules.BindFile(source));
        return modules.ImportedFiles;
    }

    /// <summary>Null if there is an error.</summary>
    private static CoreProgram? Bind(
        SourceText source,
        Globals globals,
        IReadOnlyDictionary<string, string>? overrides = null
    )
    {
        overrides ??= ImmutableDictionary<string, string>.Empty;
        CoreProgram? program = null;
        globals.Reporter.Run(() => program = ProgramBinder.Bind(source, overrides, globals));
        return program;
    }
}
