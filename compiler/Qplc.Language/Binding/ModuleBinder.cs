using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Lexing;
using Qplc.Language.Parsing;
using Qplc.Language.Standard;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Parses a file and all that it imports, each file once, and binds their declarations. All the
/// files share one namespace.
/// </summary>
internal sealed class ModuleBinder(Globals globals)
{
    private readonly ErrorReporter reporter = globals.Reporter;
    private readonly TypeDeclarationBinder types = new(globals);
    private readonly GateDeclarationBinder gates = new(globals);
    private readonly ProcedureBinder procedures = new(globals);

    // By canonical path. To import a file that has been started but not finished is a cycle.
    private readonly HashSet<string> startedFiles = [];
    private readonly HashSet<string> finishedFiles = [];

    private ImmutableDictionary<string, Signature> declaredProcedures = [];

    // Null until a file imports the standard library.
    private ModuleBinder? library;

    /// <summary>The path of each file that has been imported so far, at any depth.</summary>
    public List<string> ImportedFiles { get; } = [];

    /// <summary>
    /// The top-level procedures so far. A procedure or a constructor of the program hides one of the
    /// standard library's procedures that has the same name.
    /// </summary>
    public ImmutableDictionary<string, Signature> VisibleProcedures()
    {
        if (library is null)
            return declaredProcedures;

        var standard = library.declaredProcedures.RemoveRange(globals.Constructors.Names);
        return standard.SetItems(declaredProcedures);
    }

    /// <summary>Returns the file's items, whose inputs and statements are still to be bound.</summary>
    public ImmutableArray<Item> BindFile(SourceText source)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(BindFile, source);

        var path = CanonicalPath(source.Name);
        startedFiles.Add(path);
        var items = Parse(source);
        foreach (var item in items)
        {
            if (!reporter.Try(() => Declare(item, source)))
                reporter.SuppressUnknownName(item.Head);
        }

        List<ProcDeclaration> declarations = [.. items.OfType<ProcDeclaration>()];
        BindStandardAlgorithms(source, declarations);
        BindProcedures(declarations);
        finishedFiles.Add(path);
        return items;
    }

    private static string CanonicalPath(string path)
    {
        if (!File.Exists(path))
            return WithoutDetours(path);

        FileInfo file = new(path);
        var target = file.ResolveLinkTarget(returnFinalTarget: true) ?? file;
        return target.FullName;
    }

    /// <summary>A file that an editor has not saved yet can be imported by several paths too.</summary>
    private static string WithoutDetours(string path)
    {
        if (!Path.IsPathFullyQualified(path) || path.Contains('\0'))
            return path;
        return Path.GetFullPath(path);
    }

    private static bool HasBalancedBraces(SourceText source) =>
        new Tokeniser(source).Tokens().Sum(token => token.BraceDelta) == 0;

    private ImmutableArray<Item> Parse(SourceText source)
    {
        var errorsBefore = reporter.ErrorCount;
        var items = QplParser.ParseProgram(source, reporter);
        if (reporter.ErrorCount == errorsBefore || HasBalancedBraces(source))
            return items;

        // Any item may be in the wrong block, so binding them would only give misleading errors.
        reporter.SuppressAllUnknownNames();
        return [];
    }

    /// <summary>Imports, types and gates are declared in order: each sees only those before it.</summary>
    private void Declare(Item item, SourceText source)
    {
        switch (item)
        {
            case ImportDeclaration { Head.Text: StandardLibrary.Name }:
                library ??= ImportStandardLibrary();
                break;
            case ImportDeclaration import:
                if (!reporter.Try(() => ImportFile(import.Head, source)))
                    reporter.SuppressAllUnknownNames();
                break;
            case BrokenItem { Head.Text: "import" }:
                reporter.SuppressAllUnknownNames();
                break;
            case AliasDeclaration alias:
                types.Declare(alias);
                break;
            case DataTypeDeclaration data:
                types.Declare(data);
                break;
            case MatrixGateDeclaration gate:
                gates.Declare(gate);
                break;
            case CompositeGateDeclaration gate:
                gates.Declare(gate);
                break;
            case ProcDeclaration or Statement or InputItem or BrokenItem:
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>All the signatures come before any body, so that procedures may be in any order.</summary>
    private void BindProcedures(List<ProcDeclaration> declarations)
    {
        var signatures = declarations.Select(DeclareProcedure).ToList();
        var visible = VisibleProcedures();
        foreach (var (declaration, signature) in declarations.Zip(signatures))
        {
            // Even a procedure that was declared twice sees itself under its name.
            var name = signature.Head.Text;
            procedures.Define(declaration, signature, visible.SetItem(name, signature));
        }
    }

    private Signature DeclareProcedure(ProcDeclaration declaration)
    {
        var name = declaration.Head;
        var signature = procedures.Declare(declaration, enclosing: null);
        if (declaredProcedures.TryGetValue(name.Text, out var earlier))
            reporter.Report(LanguageErrors.ProcedureRedeclared(name, earlier.Head.Span));
        else
            declaredProcedures = declaredProcedures.Add(name.Text, signature);
        return signature;
    }

    /// <summary>The library has its own tables, so that no declaration of the program changes it.</summary>
    private ModuleBinder ImportStandardLibrary()
    {
        globals.ImportsStandardLibrary = true;
        var table = globals.Procedures.ForLibrary(StandardLibrary.Name);
        ModuleBinder binder = new(new Globals(reporter) { Procedures = table });
        binder.BindFile(StandardLibrary.Basics);
        return binder;
    }

    /// <summary>Adds those of the library's algorithms that a file may call, and no others.</summary>
    private void BindStandardAlgorithms(SourceText source, List<ProcDeclaration> declarations)
    {
        if (library is null)
            return;

        var own = declarations.Select(declaration => declaration.Head.Text);
        var wanted = StandardLibrary.AlgorithmsNamedIn(source.Text).Except(own);

        // An editor offers every name, also those that the text does not have yet.
        if (globals.Index is not null)
            wanted = StandardLibrary.AlgorithmNames;

        if (StandardLibrary.Excerpt(wanted, library.declaredProcedures.ContainsKey) is { } excerpt)
            library.BindFile(excerpt);
    }

    private void ImportFile(Token quotedPath, SourceText importer)
    {
        // The original text is used, because a file's name may have typeset characters.
        var span = quotedPath.Span;
        var written = importer.Original.Substring(span.Start + 1, span.Length - 2);
        var path = Path.Combine(Path.GetDirectoryName(importer.Name) ?? "", written);
        SourceText imported;
        try
        {
            var canonicalPath = CanonicalPath(path);
            if (finishedFiles.Contains(canonicalPath))
                return;
            if (startedFiles.Contains(canonicalPath))
                throw LanguageErrors.ImportCycle(span, path).ToException();
            imported = importer.ReadImport?.Invoke(path) ?? SourceFile.Read(path, importer.Limits);
        }
        catch (Exception failure) when (SourceFile.IsFileError(failure))
        {
            var reason = SourceFile.DescribeFailure(failure, path);
            if (written == StandardLibrary.Name)
                throw LanguageErrors.QuotedStandardLibrary(span, path, reason).ToException();
            throw LanguageErrors.UnreadableImport(span, path, reason).ToException();
        }

        ImportedFiles.Add(path);
        BindFile(imported);
    }
}
