using Qplc.Language.Core;
using Qplc.Language.Syntax;

namespace Qplc.Language.Symbols;

/// <summary>What a caller needs to know of a procedure.</summary>
/// <param name="Name">Its unique name in the core program.</param>
/// <param name="TypeParameters">Those of the enclosing procedures, and then its own.</param>
/// <param name="InheritedCount">How many of them belong to enclosing procedures.</param>
internal sealed record Signature(
    string Name,
    ProcDeclaration Syntax,
    ImmutableArray<ParameterType> TypeParameters,
    int InheritedCount,
    ImmutableArray<QplType> Inputs,
    ImmutableArray<QplType> Outputs
)
{
    /// <summary>The inputs as the one tuple that a core procedure takes.</summary>
    public QplType Input { get; } = QplType.Tuple(Inputs);

    public QplType Output { get; } = QplType.Tuple(Outputs);

    /// <summary>The text that an editor shows: the declaration without its body.</summary>
    public string Describe()
    {
        var inputs = DescribeParameters(Syntax.Inputs, Inputs);
        var outputs = DescribeParameters(Syntax.Outputs, Outputs);
        return $"proc {Syntax.Head.Text}{DescribeTypeParameters()} :: {inputs} -> {outputs}";
    }

    private static string DescribeParameters(
        ImmutableArray<ParameterSyntax> parameters,
        ImmutableArray<QplType> types
    )
    {
        if (parameters.IsEmpty)
            return "()";

        var described = parameters.Zip(types, (parameter, type) =>
            $"{parameter.Name.Text} : {TypePrinter.Print(type)}"
        );
        return string.Join(", ", described);
    }

    private static string DescribeTypeParameter(ParameterType parameter)
    {
        if (parameter.MustBeClassical)
            return $"{parameter.Name} : classical";
        return parameter.Name;
    }

    private string DescribeTypeParameters()
    {
        var own = TypeParameters[InheritedCount..];
        if (own.IsEmpty)
            return "";
        return $"<{string.Join(", ", own.Select(DescribeTypeParameter))}>";
    }
}
