using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Alternative number <paramref name="Index"/> of a type with <paramref name="ParameterCount"/> parameters.</summary>
internal sealed record Constructor(
    QplType Type,
    int ParameterCount,
    int Index,
    int Alternatives,
    int FieldCount
)
{
    public SourceSpan Span { get; init; }
}

/// <summary>The names of types and of their constructors.</summary>
internal sealed class TypeTable(Reporter reporter, HoverQuery? probe)
{
    /// <summary>The constructor <c>s</c> under a name that no program can hide, for numbers in patterns.</summary>
    public const string Successor = "1 +";

    private static readonly QplType AnyList = QplType.ListOf(
        new ParameterType(0, "A", MustBeClassical: false)
    );

    private readonly Dictionary<string, NamedType> types = new()
    {
        ["I"] = new(QplType.Unit),
        ["qbit"] = new(QplType.Qubit),
        ["bit"] = new(QplType.Bit),
        ["Nat"] = new(QplType.Nat),
        ["List"] = new(AnyList, 1),
        ["ListQ"] = new(QplType.ListOf(QplType.Qubit), IsAlias: true),
    };

    public Dictionary<string, Constructor> Constructors { get; } =
        new()
        {
            ["ff"] = new(QplType.Bit, 0, 0, 2, 0),
            ["tt"] = new(QplType.Bit, 0, 1, 2, 0),
            ["zero"] = new(QplType.Nat, 0, 0, 2, 0),
            ["s"] = new(QplType.Nat, 0, 1, 2, 1),
            [Successor] = new(QplType.Nat, 0, 1, 2, 1),
            ["nil"] = new(AnyList, 1, 0, 2, 0),
            ["::"] = new(AnyList, 1, 1, 2, 2),
        };

    /// <summary>The constructors that can be written as names.</summary>
    public IEnumerable<string> ConstructorNames => Constructors.Keys.Except([Successor, "::"]);

    public Constructor ConstructorOf(Token name) =>
        Constructors.GetValueOrDefault(name.Text)
        ?? throw reporter.Undeclared(name, Errors.Unknown("constructor", name, ConstructorNames));

    public void Declare(AliasDeclaration alias) =>
        Add(
            alias.Head,
            new(
                Resolve(alias.Type, Parameters(alias.Parameters)),
                alias.Parameters.Length,
                IsAlias: true,
                alias.Head.Span
            )
        );

    public void Declare(DataSyntax data)
    {
        var parameters = Parameters(data.Parameters);
        DataType type = new(new(data.Head.Text), [.. parameters]);
        Add(data.Head, new(type, parameters.Length, IsAlias: false, data.Head.Span));
        Place place = new(parameters, [], type);
        type.Declaration.Constructors =
        [
            .. data.Constructors.Select(each => new DataConstructor(
                each.Name.Text,
                [.. each.Arguments.Select(field => Checked(field, place))]
            )),
        ];
        foreach (var (index, (name, fields)) in data.Constructors.Index())
        {
            if (Constructors.GetValueOrDefault(name.Text) is { Type: DataType } earlier)
                reporter.Report(Errors.Redeclared("constructor", name, earlier.Span).Diagnostic);
            else
                Constructors[name.Text] = new(
                    type,
                    parameters.Length,
                    index,
                    data.Constructors.Length,
                    fields.Length
                )
                {
                    Span = name.Span,
                };
        }
    }

    /// <summary>An error is reported, and leaves an <see cref="ErrorType"/>.</summary>
    public QplType Resolve(TypeSyntax syntax, ImmutableArray<ParameterType> parameters) =>
        Checked(syntax, new(parameters, [], null));

    /// <summary>An argument's free variables must skip the binders that it is put under, as in mu X. List(X).</summary>
    private static QplType Substitute(QplType type, ImmutableArray<QplType> arguments) =>
        arguments.IsEmpty
            ? type
            : type.Replace(
                (leaf, depth) => leaf is ParameterType hole ? Shift(arguments[hole.Index], depth) : leaf
            );

    private static QplType Shift(QplType type, int binders) =>
        type.Replace(
            (leaf, own) =>
                leaf is BoundType free && free.Index >= own ? new BoundType(free.Index + binders) : leaf
        );

    private ImmutableArray<ParameterType> Parameters(ImmutableArray<Token> names)
    {
        reporter.Attempt(() => Errors.RequireDistinct(names));
        return
        [
            .. names.Select((name, index) => new ParameterType(index, name.Text, MustBeClassical: false)),
        ];
    }

    private void Add(Token name, NamedType type)
    {
        if (types.GetValueOrDefault(name.Text) is { Span.Source: not null } earlier)
            reporter.Report(Errors.Redeclared("type", name, earlier.Span).Diagnostic);
        types[name.Text] = type;
    }

    private QplType Checked(TypeSyntax syntax, Place place)
    {
        var type = ErrorType.Instance;
        reporter.Attempt(() => TypeSize.Require(type = Resolve(syntax, place), syntax.Name, part => part));
        return type;
    }

    private QplType Resolve(TypeSyntax syntax, Place place)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Resolve, syntax, place);

        var name = syntax.Name;
        if (name.Text == "mu")
            return new MuType(
                Resolve(
                    syntax.Arguments[1],
                    place with
                    {
                        Bound = place.Bound.Insert(0, syntax.Arguments[0].Name.Text),
                    }
                )
            );

        ImmutableArray<QplType> arguments =
        [
            .. syntax.Arguments.Select(argument => Resolve(argument, place)),
        ];
        if (name.Text is "+" or "*")
            return name.Text == "+"
                ? new SumType(arguments[0], arguments[1])
                : new ProductType(arguments[0], arguments[1]);
        if (place.Variable(name.Text) is not { } variable)
            return Apply(name, arguments, place);
        Errors.RequireCount(name, "type argument", 0, arguments.Length);
        return variable;
    }

    private QplType Apply(Token name, ImmutableArray<QplType> arguments, Place place)
    {
        if (!types.TryGetValue(name.Text, out var named))
        {
            var error = Errors.Unknown(
                "type",
                name,
                [.. types.Keys, .. place.Bound, .. place.Parameters.Select(each => each.Name)]
            );
            var failure = reporter.Undeclared(name, error);
            reporter.Excuse(name);
            throw failure;
        }

        probe?.Mention(name, named.Span, () =>
            named.IsAlias ? $"type {name.Text} = {TypeText.Of(named.Type)}" : TypeText.Of(named.Type)
        );
        Errors.RequireCount(name, "type argument", named.ParameterCount, arguments.Length, named.Span);
        if (named.Type == place.Self && !arguments.SequenceEqual(place.Self.Arguments))
            throw Errors.At(
                name,
                Errors.PolymorphicRecursion,
                $"'{name.Text}' may mention itself only with the same parameters"
            );

        var type = Substitute(named.Type, arguments);
        if (!arguments.IsEmpty)
            TypeSize.Require(type, name, part => part);

        // A variable gets no second name: whatever replaces it later has its own.
        return named.IsAlias && type is not (ParameterType or BoundType)
            ? type with
            {
                Alias = new(name.Text, arguments),
            }
            : type;
    }

    private sealed record NamedType(
        QplType Type,
        int ParameterCount = 0,
        bool IsAlias = false,
        SourceSpan Span = default
    );

    /// <summary>The parameters and <c>mu</c> variables in reach, and the <c>data</c> type being declared.</summary>
    private sealed record Place(
        ImmutableArray<ParameterType> Parameters,
        ImmutableList<string> Bound,
        DataType? Self
    )
    {
        public QplType? Variable(string name) =>
            Bound.IndexOf(name) is >= 0 and var index
                ? new BoundType(index)
                : Parameters.LastOrDefault(each => each.Name == name);
    }
}
