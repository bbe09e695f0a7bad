using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A <c>left</c> or a <c>right</c>, with the sum that it makes.</summary>
internal readonly record struct Injection(Side Side, SumType Sum)
{
    public QplType Content => Sum.Summand(Side);
}

/// <summary>One use of a constructor, in the core's terms.</summary>
/// <param name="Type">The type that it makes. If that is inductive, a fold comes last.</param>
/// <param name="Fields">The tuple of its fields.</param>
/// <param name="Injections">What is wrapped around that tuple, from the inside out.</param>
internal sealed record ConstructorUse(QplType Type, QplType Fields, List<Injection> Injections);

/// <summary>
/// Gives types to the forms that both expressions and patterns have: constructors, <c>left</c>,
/// <c>right</c> and <c>fold</c>. It throws its errors.
/// </summary>
internal sealed class ConstructorBinder(BodyContext body)
{
    /// <summary>Looks a constructor up, and gives it fresh type variables as its type arguments.</summary>
    public ConstructorUse Instantiate(Token name, int fieldCount)
    {
        var constructor = body.Globals.Constructors.Find(name.Text) ?? throw UnknownConstructor(name);
        if (fieldCount != constructor.FieldCount)
        {
            var error = LanguageErrors.WrongFieldCount(
                name,
                constructor.FieldCount,
                fieldCount,
                constructor.Span
            );
            throw error.ToException();
        }

        var type = constructor.Type.Instantiate(NewTypeVariables(name, constructor.TypeParameterCount));
        var use = SelectAlternative(type, constructor);
        body.Globals.Index?.Add(name, SymbolKind.Constructor, constructor.Span, () =>
            Describe(name, use, fieldCount)
        );
        return use;
    }

    /// <summary>The tuple of a constructor's fields, as far as it is known before they are bound.</summary>
    /// <param name="wanted">The type that the constructor is expected to make, if that is known.</param>
    public QplType? WantedFields(Token name, QplType? wanted)
    {
        if (
            body.Globals.Constructors.Find(name.Text)
            is not { Type: DataType declared, FieldCount: > 0 } constructor
        )
            return null;

        var fields = QplType.Tuple(declared.Declaration.Constructors[constructor.Index].Fields);
        if (body.KnownAs<DataType>(wanted) is { } data && data.Declaration == declared.Declaration)
            return fields.Instantiate(data.Arguments);
        return fields;
    }

    public Injection BindInjection(InjectExpr inject)
    {
        var summands = BindTypeArguments(inject.Head, inject.TypeArguments, count: 2);
        var side = inject.IsLeft ? Side.Left : Side.Right;
        return new(side, new SumType(summands[0], summands[1]));
    }

    /// <summary>The type that a <c>fold</c> makes, and the type of its operand.</summary>
    public (QplType Folded, QplType Unfolded) BindFold(FoldExpr fold)
    {
        var folded = BindTypeArguments(fold.Head, fold.TypeArguments, count: 1)[0];
        return (folded, body.Inference.UnfoldingOf(folded, fold.Head));
    }

    /// <summary>In <c>A + (B + C)</c>, the alternatives are left, right left, and right right.</summary>
    private static ConstructorUse SelectAlternative(QplType type, ConstructorSymbol constructor)
    {
        var content = (type as InductiveType)?.Unfold() ?? type;
        List<Injection> injections = [];
        for (var i = 0; i < constructor.Index; i++)
            Enter(Side.Right);
        if (!constructor.IsLast)
            Enter(Side.Left);

        injections.Reverse();
        return new(type, content, injections);

        void Enter(Side side)
        {
            Injection injection = new(side, (SumType)content);
            injections.Add(injection);
            content = injection.Content;
        }
    }

    /// <summary>The type arguments that were written, or type variables if none were.</summary>
    private ImmutableArray<QplType> BindTypeArguments(
        Token keyword,
        ImmutableArray<TypeSyntax> written,
        int count
    )
    {
        if (written.IsEmpty)
            return NewTypeVariables(keyword, count);
        if (written.Length != count)
            throw LanguageErrors.WrongTypeArgumentCount(keyword, count, written.Length).ToException();
        return [.. written.Select(body.BindType)];
    }

    private ImmutableArray<QplType> NewTypeVariables(Token origin, int count) =>
        [.. Enumerable.Repeat(origin, count).Select(body.Inference.NewVariable)];

    private string Describe(Token name, ConstructorUse use, int fieldCount)
    {
        var type = body.Inference.Print(use.Type);
        if (fieldCount == 0)
            return $"{name.Text} : {type}";
        return $"{name.Text} : {body.Inference.Print(use.Fields)} -> {type}";
    }

    private Exception UnknownConstructor(Token name)
    {
        var error = LanguageErrors.UnknownConstructor(name, body.Globals.Constructors.Names);
        return body.Reporter.UnknownNameException(name, error);
    }
}
