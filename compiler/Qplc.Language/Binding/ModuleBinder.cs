using Qplc.Language.Diagnostics;
using Qplc.Language.Standard;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Signatures = System.Collections.Immutable.ImmutableDictionary<string, Qplc.Language.Binding.Signature>;

namespace Qplc.Language.Binding;

/// <summary>Binds the declarations of a file and of all that it imports, each file once.</summary>
internal sealed class ModuleBinder(Declarations declarations)
{
    private readonly Reporter reporter = declarations.Reporter;
    private readonly Dictionary<string, bool> isFinished = [];
    private Signatures declared = [];
    private Signatures? standard;

    /// <summary>The top-level procedures. One of the standard library is hidden by any procedure or constructor of its name.</summary>
    public Signatures Visible =>
        standard?.RemoveRange(declarations.Types.Constructors.Keys).SetItems(declared) ?? declared;

    /// <summary>Gives the file's items, of which the inputs and the statements are still to be bound.</summary>
    public ImmutableArray<Item> Read(SourceText source)
    {
        var key = Identity(source.Name);
        isFinished[key] = false;
        var items = Parse(source);
        foreach (var item in items)
        {
            if (!reporter.Attempt(() => Declare(item, source)))
                reporter.Excuse(item.Head);
        }

        // Top-level procedures see each other in any order.
        var procedures = items
            .OfType<ProcDeclaration>()
            .Select(syntax => (Syntax: syntax, Signature: Declare(syntax)))
            .ToList();
        var visible = Visible;
        foreach (var (syntax, signature) in procedures)
            declarations.Procedures.Define(syntax, signature, visible.SetItem(syntax.Head.Text, signature));
        isFinished[key] = true;
        return items;
    }

    private static string Identity(string path)
    {
        if (!File.Exists(path))
            return path;
        FileInfo file = new(path);
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    /// <summary>With braces that do not match, no item is sure to be where it was meant, so none is kept.</summary>
    private ImmutableArray<Item> Parse(SourceText source)
    {
        var faults = reporter.Faults;
        var items = ProgramGrammar.ParseProgram(source, reporter);
        var tokens = new Tokeniser(source, ProgramGrammar.SyntaxError).Tokens(0);
        if (
            reporter.Faults == faults
            || tokens.Sum(token =>
                token.Text == "{" ? 1
                : token.Text == "}" ? -1
                : 0
            ) == 0
        )
            return items;
        reporter.ExcuseEveryName();
        return [];
    }

    private Signature Declare(ProcDeclaration syntax)
    {
        var signature = declarations.Procedures.Declare(syntax, []);
        if (declared.TryGetValue(syntax.Head.Text, out var earlier))
            reporter.Report(Errors.Redeclared("procedure", syntax.Head, earlier.Syntax.Head.Span).Diagnostic);
        else
            declared = declared.Add(syntax.Head.Text, signature);
        return signature;
    }

    private void Declare(Item item, SourceText source)
    {
        switch (item)
        {
            case ImportDeclaration { Head.Text: "std" }:
                standard ??= StandardLibrary.Import(declarations);
                break;
            case ImportDeclaration import when !reporter.Attempt(() => Import(import.Head, source)):
            case BrokenItem { Head.Text: "import" }:
                reporter.ExcuseEveryName();
                break;
            case AliasDeclaration alias:
                declarations.Types.Declare(alias);
                break;
            case DataSyntax data:
                declarations.Types.Declare(data);
                break;
            case MatrixDeclaration matrix:
                declarations.Gates.Declare(matrix);
                break;
            case GateDeclaration gate:
                declarations.Gates.Declare(gate);
                break;
        }
    }

    private void Import(Token name, SourceText from)
    {
        var written = from.Original.Substring(name.Span.Start + 1, name.Span.Length - 2);
        var path = Path.Combine(Path.GetDirectoryName(from.Name) ?? "", written);
        SourceText source;
        try
        {
            if (isFinished.TryGetValue(Identity(path), out var isDone))
            {
                if (!isDone)
                    throw Errors.At(
                        name,
                        Errors.BadImport,
                        $"'{path}' imports itself, through this file",
                        "move the shared part out"
                    );
                return;
            }

            source = SourceFile.Read(path, from.Limits);
        }
        catch (Exception failure) when (SourceFile.IsFileFault(failure))
        {
            var help = written == "std" ? "the standard library has no quotes: write 'import std'" : null;
            throw Errors.At(
                name,
                Errors.BadImport,
                $"cannot import '{path}': {SourceFile.Reason(failure, path)}",
                help
            );
        }

        _ = DeepStack.IsLow ? DeepStack.Continue(Read, source) : Read(source);
    }
}
