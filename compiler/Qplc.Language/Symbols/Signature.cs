using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>An input or an output of a procedure.</summary>
/// <param name="Annotation">Where its type is written.</param>
internal sealed record Parameter(Token Name, QplType Type, SourceSpan Annotation)
{
    public string Describe() => $"{Name.Text} : {TypePrinter.Print(Type)}";
}

/// <summary>What a caller needs to know of a declared procedure, or of a procedure parameter.</summary>
/// <param name="Name">Its unique name in the core program.</param>
/// <param name="Head">The name in its declaration.</param>
internal sealed record Signature(
    string Name,
    Token Head,
    ImmutableArray<Parameter> Inputs,
    ImmutableArray<Parameter> Outputs
)
{
    /// <summary>Those of the enclosing procedures, and then its own.</summary>
    public ImmutableArray<ParameterType> TypeParameters { get; init; } = [];

    /// <summary>Those of the enclosing procedures, and then its own.</summary>
    public ImmutableArray<Signature> ProcedureParameters { get; init; } = [];

    /// <summary>The procedure in whose body it is declared, if any.</summary>
    public Signature? Enclosing { get; init; }

    /// <summary>Its position among the procedure parameters in scope, if it is one.</summary>
    public int? ParameterIndex { get; init; }

    public int InheritedTypeCount => Enclosing?.TypeParameters.Length ?? 0;

    public int InheritedProcedureCount => Enclosing?.ProcedureParameters.Length ?? 0;

    /// <summary>The inputs as the one tuple that a core procedure takes.</summary>
    public QplType Input => QplType.Tuple(Inputs.Select(input => input.Type));

    public QplType Output => QplType.Tuple(Outputs.Select(output => output.Type));

    /// <summary>The output that has an input's name, and so lets that input be lent.</summary>
    public Parameter? OutputFor(Parameter input) =>
        Outputs.FirstOrDefault(output => output.Name.Text == input.Name.Text);

    /// <summary>The signature with its type parameters replaced.</summary>
    public Signature Instantiate(ImmutableArray<QplType> typeArguments)
    {
        if (typeArguments.IsEmpty)
            return this;

        var inputs = Inputs.Select(Replace);
        var outputs = Outputs.Select(Replace);
        return this with { Inputs = [.. inputs], Outputs = [.. outputs] };

        Parameter Replace(Parameter parameter) =>
            parameter with
            {
                Type = parameter.Type.Instantiate(typeArguments),
            };
    }

    /// <summary>The text that an editor shows: the declaration without its body.</summary>
    public string Describe()
    {
        if (ParameterIndex is not null)
            return $"{Head.Text} : {DescribeAsType(TypePrinter.Print)}";

        var inputs = DescribeParameters(Inputs);
        var outputs = DescribeParameters(Outputs);
        return $"proc {Head.Text}{DescribeGenericParameters()} :: {inputs} -> {outputs}";
    }

    /// <summary>As a procedure parameter is declared, with every input lent that can be.</summary>
    public string DescribeAsType(Func<QplType, string> print)
    {
        var inputs = Inputs.Select(input => LendingMarkOf(input) + print(input.Type));
        var text = $"proc({string.Join(", ", inputs)})";
        var results = Outputs.Except(Inputs.Select(OutputFor).OfType<Parameter>()).ToList();
        if (results.Count == 0)
            return text;
        return $"{text} -> {print(QplType.Tuple(results.Select(result => result.Type)))}";
    }

    private static string DescribeParameters(ImmutableArray<Parameter> parameters)
    {
        if (parameters.IsEmpty)
            return "()";

        return string.Join(", ", parameters.Select(parameter => parameter.Describe()));
    }

    private static string DescribeTypeParameter(ParameterType parameter)
    {
        if (parameter.MustBeClassical)
            return $"{parameter.Name} : classical";
        return parameter.Name;
    }

    private string LendingMarkOf(Parameter input) => OutputFor(input) is null ? "" : "&";

    private string DescribeGenericParameters()
    {
        var types = TypeParameters[InheritedTypeCount..].Select(DescribeTypeParameter);
        var procedures = ProcedureParameters[InheritedProcedureCount..]
            .Select(parameter => parameter.Describe());
        var own = string.Join(", ", types.Concat(procedures));
        if (own == "")
            return "";
        return $"<{own}>";
    }
}
