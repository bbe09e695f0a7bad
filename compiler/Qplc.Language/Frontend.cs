using Qplc.Language.Binding;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Text;

namespace Qplc.Language;

/// <summary>Takes QPL source text to a well-typed core program: it parses, binds and checks.</summary>
internal static class Frontend
{
    /// <summary>Each further pass is for a Real that reaches one more assignment, so few are needed.</summary>
    private const int MaxPasses = 16;

    /// <summary>An editor needs the names that come after the errors that are shown.</summary>
    private const int MaxErrorsWhileIndexing = 5000;

    /// <summary>The core program. Throws a <see cref="DiagnosticException"/> with every error.</summary>
    /// <param name="source">The main file.</param>
    /// <param name="overrides">Values for inputs, as source text by name.</param>
    /// <param name="isStrict">Whether every copy and discard must be written, as in the paper.</param>
    public static CoreProgram Elaborate(
        SourceText source,
        IReadOnlyDictionary<string, string>? overrides = null,
        bool isStrict = false
    )
    {
        var (program, globals) = Bind(source, isStrict, overrides);
        if (program is null || globals.Reporter.HasErrors)
            throw new DiagnosticException(globals.Reporter.Errors);

        new CoreChecker(program).Check();
        return program;
    }

    /// <summary>The errors in a text, for an editor.</summary>
    public static ImmutableArray<Diagnostic> Diagnose(SourceText source, bool isStrict = false) =>
        Bind(source, isStrict).Globals.Reporter.Errors;

    /// <summary>A program's tables with their <see cref="SymbolIndex"/>, even if it has errors.</summary>
    /// <param name="watched">The words whose surroundings are wanted.</param>
    public static Globals Index(SourceText source, IReadOnlySet<SourceSpan> watched) =>
        Bind(source, isStrict: false, watched: watched).Globals;

    /// <summary>The paths of the files that a text imports, at any depth. Errors are ignored.</summary>
    public static IReadOnlyList<string> ListImports(SourceText source)
    {
        if (!source.MayImportFiles)
            return [];

        ErrorReporter reporter = new();
        ModuleBinder modules = new(new Globals(reporter));
        reporter.Run(() => modules.BindFile(source));
        return modules.ImportedFiles;
    }

    /// <summary>Binds a program, and binds it again while there are <see cref="RealPromotions"/> to try.</summary>
    private static Pass Bind(
        SourceText source,
        bool isStrict,
        IReadOnlyDictionary<string, string>? overrides = null,
        IReadOnlySet<SourceSpan>? watched = null
    )
    {
        overrides ??= ImmutableDictionary<string, string>.Empty;
        RealPromotions promotions = new();
        var first = BindOnce();
        var last = first;
        for (var passes = 1; passes < MaxPasses && promotions.PromoteNoted(); passes++)
            last = BindOnce();

        // If promotion has not helped, a Real was probably not meant, and the first errors say so.
        if (last.Globals.Reporter.ErrorCount < first.Globals.Reporter.ErrorCount)
            return last;
        return first;

        Pass BindOnce()
        {
            var globals = NewGlobals(promotions, isStrict, watched);
            CoreProgram? program = null;
            globals.Reporter.Run(() => program = ProgramBinder.Bind(source, overrides, globals));
            return new(program, globals);
        }
    }

    private static Globals NewGlobals(
        RealPromotions promotions,
        bool isStrict,
        IReadOnlySet<SourceSpan>? watched
    )
    {
        if (watched is null)
            return new(new() { Promotions = promotions }) { IsStrict = isStrict };

        ErrorReporter reporter = new() { Promotions = promotions, MaxErrors = MaxErrorsWhileIndexing };
        return new(reporter, new SymbolIndex(watched));
    }

    /// <param name="Program">Null if there is an error.</param>
    private readonly record struct Pass(CoreProgram? Program, Globals Globals);
}
