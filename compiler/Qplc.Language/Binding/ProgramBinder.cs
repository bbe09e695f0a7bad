using Qplc.Language.Core;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Binds the main file's inputs and statements, after all that it and its imports declare.</summary>
internal sealed class ProgramBinder(Declarations declarations, IReadOnlyDictionary<string, string> overrides)
{
    private readonly List<(ProgramInput Input, Token Name)> inputs = [];

    public CoreProgram Bind(SourceText source)
    {
        ModuleBinder modules = new(declarations);
        var items = modules.Read(source);
        Body main = new(declarations, [], modules.Visible);
        StatementBinder statements = new(main);
        foreach (var item in items.Where(item => item is not Declaration).TakeWhile(statements.Reaches))
        {
            if (item is InputDeclaration input)
                Bind(input, main);
            else
                statements.Bind(item);
        }

        var term = main.Finish();
        var results = main.Scope.Live.Select(live => new TypedVariable(
            new(live.Name),
            main.Inference.Resolve(live.Type)
        ));
        return new(
            source,
            declarations.Procedures.Finish(),
            term,
            [.. inputs.Select(each => each.Input)],
            main.Scope.HasAborted ? [] : [.. results]
        );
    }

    /// <summary>The value of an input that is all qubits: a wire for each.</summary>
    private static Expr? OpenValue(QplType type, Token name)
    {
        List<Expr?> parts = [];
        for (; type is ProductType pair; type = pair.Second)
            parts.Add(OpenValue(pair.First, name));
        var tuple = name with { Text = "(" };
        parts.Add(
            type switch
            {
                QubitType => new NewQubitExpr(name with { Text = "new" }),
                UnitType or ErrorType => new TupleExpr(tuple, []),
                _ => null,
            }
        );
        return parts.Contains(null) ? null
            : parts is [var only] ? only
            : new TupleExpr(tuple, [.. parts.OfType<Expr>()]);
    }

    private void Bind(InputDeclaration input, Body main)
    {
        var (name, type) = (input.Head, main.Resolve(input.Type));
        var first = inputs.Sum(earlier => earlier.Input.Wires.Length);
        var next = first;
        declarations.Reporter.Attempt(() =>
        {
            if (inputs.Find(earlier => earlier.Name.Text == name.Text) is ({ }, var twin))
                throw Errors.Redeclared("input", name, twin.Span);
            var syntax = ValueOf(input, type);
            var value = new ExpressionBinder(main, () => next++).Evaluate(syntax, new(name.Text));
            main.Inference.Expect(type, value.Type, syntax.Head, cause: Errors.Declared(input.Type.Name));
        });
        if (inputs.Exists(earlier => earlier.Name.Text == name.Text))
            return;
        main.Bind(name, type);
        inputs.Add((new(name.Text, type, [.. Enumerable.Range(first, next - first)]), name));
    }

    private Expr ValueOf(InputDeclaration input, QplType type)
    {
        var name = input.Head;
        return overrides.TryGetValue(name.Text, out var text)
            ? ProgramGrammar.ParseExpression(
                new($"--input {name.Text}", text) { Limits = name.Span.Source!.Limits }
            )
            : input.Value
                ?? OpenValue(type, name)
                ?? throw Errors.At(
                    name,
                    Errors.BadInput,
                    $"the input '{name.Text}' has no value",
                    $"pass --input {name.Text}=VALUE"
                );
    }
}
