using Qplc.Language.Core;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Alternative number <paramref name="Index"/> of a type with <paramref name="ParameterCount"/> parameters.</summary>
internal sealed record Constructor(QplType Type, int ParameterCount, int Index, int Alternatives, int FieldCount);

/// <summary>The names of types and of their constructors.</summary>
internal sealed class TypeTable
{
    private static readonly QplType AnyList = QplType.ListOf(new ParameterType(0, "A", MustBeClassical: false));

    private readonly HashSet<string> declaredTypes = [];
    private readonly Dictionary<string, (QplType Type, int ParameterCount)> types = new()
    {
        ["I"] = (QplType.Unit, 0),
        ["qbit"] = (QplType.Qubit, 0),
        ["bit"] = (QplType.Bit, 0),
        ["Nat"] = (QplType.Nat, 0),
        ["List"] = (AnyList, 1),
        ["ListQ"] = (QplType.ListOf(QplType.Qubit), 0),
    };

    public Dictionary<string, Constructor> Constructors { get; } =
        new()
        {
            ["ff"] = new(QplType.Bit, 0, 0, 2, 0),
            ["tt"] = new(QplType.Bit, 0, 1, 2, 0),
            ["zero"] = new(QplType.Nat, 0, 0, 2, 0),
            ["s"] = new(QplType.Nat, 0, 1, 2, 1),
            ["nil"] = new(AnyList, 1, 0, 2, 0),
            ["::"] = new(AnyList, 1, 1, 2, 2),
        };

    public void Declare(AliasDeclaration alias) =>
        Add(alias.Head, Resolve(alias.Type, Parameters(alias.Parameters)), alias.Parameters.Length);

    public void Declare(DataSyntax data)
    {
        var parameters = Parameters(data.Parameters);
        DataType type = new(new(data.Head.Text), [.. parameters]);
        Add(data.Head, type, parameters.Length);
        type.Declaration.Constructors =
        [
            .. data.Constructors.Select(each => new DataConstructor(
                each.Name.Text,
                [.. each.Arguments.Select(field => Resolve(field, parameters, [], type))]
            )),
        ];
        foreach (var (index, (name, fields)) in data.Constructors.Index())
        {
            if (Constructors.GetValueOrDefault(name.Text)?.Type is DataType)
                throw Errors.At(name, Errors.Duplicate, $"the constructor '{name.Text}' is already declared");
            Constructors[name.Text] = new(type, parameters.Length, index, data.Constructors.Length, fields.Length);
        }
    }

    public QplType Resolve(TypeSyntax syntax, ImmutableArray<ParameterType> parameters) => Resolve(syntax, parameters, [], null);

    private static ImmutableArray<ParameterType> Parameters(ImmutableArray<Token> names)
    {
        Errors.RequireDistinct(names);
        return [.. names.Select((name, index) => new ParameterType(index, name.Text, MustBeClassical: false))];
    }

    private void Add(Token name, QplType type, int parameterCount)
    {
        if (!declaredTypes.Add(name.Text))
            throw Errors.At(name, Errors.Duplicate, $"the type '{name.Text}' is already declared");
        types[name.Text] = (type, parameterCount);
    }

    private QplType Resolve(TypeSyntax syntax, ImmutableArray<ParameterType> parameters, ImmutableList<string> bound, DataType? self)
    {
        var name = syntax.Name;
        if (name.Text == "mu")
            return new MuType(Resolve(syntax.Arguments[1], parameters, bound.Insert(0, syntax.Arguments[0].Name.Text), self));

        ImmutableArray<QplType> arguments = [.. syntax.Arguments.Select(argument => Resolve(argument, parameters, bound, self))];
        if (name.Text is "+" or "*")
            return name.Text == "+" ? new SumType(arguments[0], arguments[1]) : new ProductType(arguments[0], arguments[1]);
        if (
            (
                bound.IndexOf(name.Text) is >= 0 and var index
                    ? new BoundType(index)
                    : (QplType?)parameters.LastOrDefault(each => each.Name == name.Text)
            ) is
            { } variable
        )
        {
            Errors.RequireCount(name, "type argument", 0, arguments.Length);
            return variable;
        }

        if (!types.TryGetValue(name.Text, out var named))
            throw Errors.Unknown("type", name, [.. types.Keys, .. bound, .. parameters.Select(each => each.Name)]);
        Errors.RequireCount(name, "type argument", named.ParameterCount, arguments.Length);
        if (named.Type == self && !arguments.SequenceEqual(self.Arguments))
            throw Errors.At(name, Errors.PolymorphicRecursion, $"'{name.Text}' may mention itself only with the same parameters");

        // An argument's free variables must skip the binders that it is put under, as in mu X. List(X).
        return named.Type.Replace(
            (leaf, depth) =>
                leaf is not ParameterType parameter
                    ? leaf
                    : arguments[parameter.Index]
                        .Replace((inner, own) => inner is BoundType free && free.Index >= own ? new BoundType(free.Index + depth) : inner)
        );
    }
}
