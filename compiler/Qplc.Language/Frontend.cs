using Qplc.Language.Binding;
using Qplc.Language.Core;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language;

/// <summary>From source text to a well-typed core program.</summary>
internal sealed class Frontend
{
    private readonly TypeTable types = new();
    private readonly GateTable gates = new();
    private readonly Procedures procedures;
    private readonly Dictionary<string, bool> importsDone = [];
    private readonly List<ProgramInput> inputs = [];
    private readonly Scope scope = new([]);
    private readonly Body main;
    private readonly IReadOnlyDictionary<string, string> overrides;

    private Frontend(IReadOnlyDictionary<string, string> overrides) =>
        (this.overrides, procedures, main) = (overrides, new(types, gates), new(types, []));

    /// <summary><paramref name="overrides"/> gives inputs their values, as source text.</summary>
    public static CoreProgram Elaborate(SourceText source, IReadOnlyDictionary<string, string>? overrides = null)
    {
        Frontend frontend = new(overrides ?? ImmutableDictionary<string, string>.Empty);
        var (scope, main) = (frontend.scope, frontend.main);
        frontend.importsDone[Path.GetFullPath(source.Name)] = false;
        frontend.Read(source, isImported: false);
        var term = main.Finish(scope.Term);
        var results = scope.HasAborted
            ? []
            : scope.Live.Select(live => new TypedVariable(new(live.Key), main.Inference.Resolve(live.Value.Type)));
        CoreProgram program = new(source, frontend.procedures.Finish(), term, [.. frontend.inputs], [.. results]);
        new CoreChecker(program).Check();
        return program;
    }

    private static Expr? OpenValue(QplType type, Token name) =>
        type switch
        {
            QubitType => new NewQubitExpr(name with { Text = "new" }),
            UnitType => new TupleExpr(name with { Text = "(" }, []),
            ProductType pair when OpenValue(pair.First, name) is { } first && OpenValue(pair.Second, name) is { } second => new TupleExpr(
                name with
                {
                    Text = "(",
                },
                [first, second]
            ),
            _ => null,
        };

    private void Read(SourceText source, bool isImported)
    {
        var items = ProgramGrammar.ParseProgram(source);
        foreach (var item in items)
            Declare(item, source);

        // Top-level procedures see each other in any order.
        var declared = items.OfType<ProcDeclaration>().Select(each => (Syntax: each, Signature: procedures.Declare(each, []))).ToList();
        foreach (var (syntax, signature) in declared)
        {
            if (scope.Procedures.ContainsKey(syntax.Head.Text))
                throw Errors.At(syntax.Head, Errors.Duplicate, $"the procedure '{syntax.Head.Text}' is already declared");
            scope.Procedures = scope.Procedures.Add(syntax.Head.Text, signature);
        }

        foreach (var (syntax, signature) in declared)
            procedures.Define(syntax, signature, scope.Procedures);
        var statements = procedures.Statements(main);
        foreach (var item in isImported ? [] : items)
        {
            if (item is InputDeclaration input)
                Bind(input);
            else if (
                item is not (ProcDeclaration or ImportDeclaration or AliasDeclaration or DataSyntax or MatrixDeclaration or GateDeclaration)
            )
                statements.Bind(item, scope);
        }
    }

    private void Declare(Item item, SourceText source)
    {
        switch (item)
        {
            case ImportDeclaration import:
                Import(import.Head, source);
                break;
            case AliasDeclaration alias:
                types.Declare(alias);
                break;
            case DataSyntax data:
                types.Declare(data);
                break;
            case MatrixDeclaration matrix:
                gates.Declare(matrix);
                break;
            case GateDeclaration gate:
                gates.Declare(gate);
                break;
        }
    }

    private void Import(Token name, SourceText from)
    {
        if (name.Text == "std")
            throw Errors.At(name, Errors.BadImport, "this version of qplc has no standard library");
        var path = Path.Combine(Path.GetDirectoryName(from.Name) ?? "", name.Text[1..^1]);
        if (!File.Exists(path))
            throw Errors.At(name, Errors.BadImport, $"there is no file '{path}' to import");

        var key = Path.GetFullPath(path);
        if (importsDone.TryAdd(key, false))
            Read(new SourceText(path, File.ReadAllText(path)), isImported: true);
        else if (!importsDone[key])
            throw Errors.At(name, Errors.BadImport, $"'{path}' imports itself, through this file");
        importsDone[key] = true;
    }

    private void Bind(InputDeclaration input)
    {
        var (name, type) = (input.Head, main.Resolve(input.Type));
        if (scope.HasAborted || inputs.Exists(earlier => earlier.Name == name.Text))
            throw Errors.At(name, Errors.BadInput, $"the input '{name.Text}' is declared twice, or after 'abort'");
        var syntax = (
            overrides.TryGetValue(name.Text, out var text) ? ProgramGrammar.ParseExpression(new($"--input {name.Text}", text)) : null
        )
            ?? input.Value
            ?? OpenValue(type, name)
            ?? throw Errors.At(name, Errors.BadInput, $"the input '{name.Text}' has no value: give one with --input {name.Text}=VALUE");

        var first = inputs.Sum(earlier => earlier.Wires.Length);
        var next = first;
        main.Inference.Expect(type, new ExpressionBinder(main, scope, () => next++).Bind(syntax, new(name.Text)).Type, syntax.Head);
        main.Bind(name, type, scope);
        inputs.Add(new(name.Text, type, [.. Enumerable.Range(first, next - first)]));
    }
}
