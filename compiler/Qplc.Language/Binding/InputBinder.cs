using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Parsing;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds the <c>input</c> declarations of the main program. An input's classical parts become
/// constants, and each of its qubits becomes an input wire. A <c>Real</c> with no value stays open.
/// </summary>
/// <param name="overrides">Values given from outside the program, as source text by name.</param>
internal sealed class InputBinder(BodyContext main, IReadOnlyDictionary<string, string> overrides)
{
    private readonly List<ProgramInput> inputs = [];
    private readonly Dictionary<string, SourceSpan> declaredAt = [];
    private int wireCount;

    public ImmutableArray<ProgramInput> Inputs => [.. inputs];

    public void Bind(InputItem input)
    {
        var name = input.Head;
        var type = main.BindType(input.Type);
        if (!declaredAt.TryAdd(name.Text, name.Span))
        {
            main.Reporter.Report(LanguageErrors.InputRedeclared(name, declaredAt[name.Text]));
            return;
        }

        var firstWire = wireCount;
        var isOpen = type is RealType && input.Value is null && !overrides.ContainsKey(name.Text);
        if (isOpen)
            main.Terms.Emit(new InputReal(new Variable(name.Text), name.Text), name);
        else
            main.Reporter.Try(() => BindValue(input, type));
        main.BindVariable(name, type);

        var wires = Enumerable.Range(firstWire, wireCount - firstWire);
        inputs.Add(new(name.Text, type, [.. wires], isOpen));
    }

    /// <summary>
    /// The only value of a type made of qubits, units and tuples, such as
    /// <c>(new qbit, new qbit)</c>. Null for any other type.
    /// </summary>
    private static Expr? OnlyValueOf(QplType type, Token name)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(OnlyValueOf, type, name);

        return type switch
        {
            QubitType => new NewQubitExpr(name.WithText("new")),
            UnitType or ErrorType => new TupleExpr(name.WithText("("), []),
            ProductType tuple => OnlyTupleOf(tuple, name),
            _ => null,
        };
    }

    private static TupleExpr? OnlyTupleOf(ProductType tuple, Token name)
    {
        var parts = tuple.Components().ConvertAll(part => OnlyValueOf(part, name));
        if (parts.Contains(null))
            return null;
        return new(name.WithText("("), [.. parts.OfType<Expr>()]);
    }

    private void BindValue(InputItem input, QplType type)
    {
        var syntax = ValueOf(input, type);
        ExpressionBinder constants = new(main) { NewInputWire = NewInputWire };
        var value = constants.BindInto(new Variable(input.Head.Text), syntax, type);
        if (main.Inference.Unify(type, value.Type) is { } mismatch)
        {
            var annotation = input.Type.Head.Span;
            main.Reporter.Report(LanguageErrors.AnnotationMismatch(syntax.Head.Span, mismatch, annotation));
        }
    }

    private Expr ValueOf(InputItem input, QplType type)
    {
        var name = input.Head;
        if (overrides.TryGetValue(name.Text, out var text))
        {
            SourceText source = new($"--input {name.Text}", text) { Limits = name.Span.Source!.Limits };
            return QplParser.ParseExpression(source);
        }

        var value = input.Value ?? OnlyValueOf(type, name);
        return value ?? throw LanguageErrors.InputWithoutValue(name).ToException();
    }

    private int NewInputWire()
    {
        wireCount++;
        return wireCount - 1;
    }
}
