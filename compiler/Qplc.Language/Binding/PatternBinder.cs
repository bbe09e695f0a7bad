using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Matching;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>Checks one pattern against a type, desugars it, and brings its variables into scope.</summary>
internal sealed class PatternBinder
{
    /// <summary>A number or a list in a pattern desugars to as many nested constructors.</summary>
    private const int MaxLength = 1000;

    private readonly BodyContext body;
    private readonly ConstructorBinder constructors;
    private readonly Dictionary<string, SourceSpan> boundAt = [];
    private bool hasTypeError;

    private PatternBinder(BodyContext body)
    {
        this.body = body;
        constructors = new(body);
    }

    /// <summary>Null if the pattern has an error, or looks into a value that has one.</summary>
    public static Pattern? TryBind(BodyContext body, Expr syntax, QplType type)
    {
        PatternBinder binder = new(body);
        var pattern = body.Reporter.TryGet(() => binder.Bind(syntax, type));
        if (pattern is not null && !binder.hasTypeError)
            return pattern;

        body.PoisonVariablesIn(syntax);
        return null;
    }

    private static void RequireShort(long length, Token head)
    {
        if (length > MaxLength)
            throw LanguageErrors.PatternTooLong(head.Span, MaxLength).ToException();
    }

    private Pattern Bind(Expr syntax, QplType type)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, type);

        var head = syntax.Head;
        return syntax switch
        {
            NameExpr when body.IsVariable(syntax) => BindVariable(head, type),
            NameExpr or CallExpr { Callee.IsBareName: true } => BindConstructor(head, syntax.Operands, type),
            IntegerExpr => BindInteger(head, type),
            ListExpr list => BindList(list, type),
            TupleExpr tuple => BindTuple(head, tuple.Parts, type),
            InjectExpr inject => BindInject(inject, type),
            FoldExpr fold => BindFold(fold, type),
            BinaryExpr binary => throw LanguageErrors.NotAllowedInPattern(binary.Operator).ToException(),
            IndexExpr or ComprehensionExpr => throw LanguageErrors
                .NotAllowedInPattern(head.WithText("["))
                .ToException(),
            _ => throw LanguageErrors.NotAllowedInPattern(head).ToException(),
        };
    }

    private AnyPattern BindVariable(Token name, QplType type)
    {
        if (name.Text == "_")
            return new(Variable: null);
        if (!boundAt.TryAdd(name.Text, name.Span))
            throw LanguageErrors.RepeatedName(name, boundAt[name.Text]).ToException();
        return new(body.BindVariable(name, type));
    }

    private Pattern BindConstructor(Token name, ImmutableArray<Expr> fields, QplType type)
    {
        var constructor = constructors.Instantiate(name, fields.Length);
        CheckType(name, type, constructor.Type);

        var pattern = BindTuple(name, fields, constructor.Fields);
        foreach (var (side, sum) in constructor.Injections)
            pattern = new InjectPattern(side, sum, pattern);
        if (constructor.Type is InductiveType)
            return new FoldPattern(constructor.Type, pattern);
        return pattern;
    }

    /// <summary><c>2</c> is <c>s(1)</c>.</summary>
    private Pattern BindInteger(Token digits, QplType type)
    {
        var value = TokenChecks.ParseInteger(digits);
        RequireShort(value, digits);
        if (value == 0)
            return BindConstructor(digits.WithText(ConstructorTable.Zero), [], type);

        IntegerExpr predecessor = new(digits.WithText($"{value - 1}"));
        return BindConstructor(digits.WithText(ConstructorTable.Successor), [predecessor], type);
    }

    /// <summary><c>[a, b]</c> is <c>a :: [b]</c>.</summary>
    private Pattern BindList(ListExpr list, QplType type)
    {
        RequireShort(list.Items.Length, list.Head);
        if (list.Items.IsEmpty)
            return Bind(list.Rest, type);

        var tail = list with { Items = list.Items[1..] };
        return BindConstructor(list.Head.WithText(ConstructorTable.Cons), [list.Items[0], tail], type);
    }

    private Pattern BindTuple(Token head, ImmutableArray<Expr> parts, QplType type)
    {
        var partTypes = parts.Select(part => body.Inference.NewVariable(part.Head)).ToList();
        CheckType(head, type, QplType.Tuple(partTypes));
        if (parts.IsEmpty)
            return new AnyPattern(Variable: null);

        var patterns = parts.Zip(partTypes, Bind);
        return patterns.Reverse().Aggregate((rest, first) => new PairPattern(first, rest));
    }

    private InjectPattern BindInject(InjectExpr inject, QplType type)
    {
        var injection = constructors.BindInjection(inject);
        CheckType(inject.Head, type, injection.Sum);
        return new(injection.Side, injection.Sum, Bind(inject.Operand, injection.Content));
    }

    private FoldPattern BindFold(FoldExpr fold, QplType type)
    {
        var (folded, unfolded) = constructors.BindFold(fold);
        CheckType(fold.Head, type, folded);
        return new(folded, Bind(fold.Operand, unfolded));
    }

    /// <summary>Only the first mismatch in a pattern is reported.</summary>
    private void CheckType(Token head, QplType valueType, QplType patternType)
    {
        if (hasTypeError)
            return;

        hasTypeError = body.Reporter.HasErrors && body.Inference.Resolve(valueType) is ErrorType;
        if (body.Inference.Unify(valueType, patternType) is { } mismatch)
        {
            hasTypeError = true;
            body.Reporter.Report(LanguageErrors.PatternMismatch(head.Span, mismatch));
        }
    }
}
