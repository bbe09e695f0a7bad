using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Language.Binding;

/// <summary>What a caller knows of a procedure. The first <paramref name="Inherited"/> type parameters are the enclosing ones'.</summary>
internal sealed record Signature(
    string Name,
    ProcDeclaration Syntax,
    ImmutableArray<ParameterType> TypeParameters,
    int Inherited,
    ImmutableArray<QplType> Inputs,
    ImmutableArray<QplType> Outputs
)
{
    public QplType Input { get; } = QplType.Tuple(Inputs);

    public QplType Output { get; } = QplType.Tuple(Outputs);

    /// <summary>The head of the declaration, in source syntax.</summary>
    public string Describe()
    {
        static string List(ImmutableArray<(Token Name, TypeSyntax)> names, ImmutableArray<QplType> types) =>
            names.IsEmpty
                ? "()"
                : string.Join(
                    ", ",
                    names.Zip(types, (each, type) => $"{each.Name.Text} : {TypeText.Of(type)}")
                );
        var own = string.Join(
            ", ",
            TypeParameters[Inherited..]
                .Select(each => each.Name + (each.MustBeClassical ? " : classical" : ""))
        );
        var generic = own == "" ? "" : $"<{own}>";
        return $"proc {Syntax.Head.Text}{generic} :: {List(Syntax.Inputs, Inputs)} -> {List(Syntax.Outputs, Outputs)}";
    }
}

/// <summary>Elaborates procedures, those of inner blocks too, into one table.</summary>
internal sealed class Procedures(Declarations declarations, string library)
{
    private readonly Dictionary<string, int> uses = [];
    private readonly Dictionary<string, Procedure> elaborated = [];

    private Reporter Reporter => declarations.Reporter;

    public void Include(Procedures other)
    {
        foreach (var (name, procedure) in other.elaborated)
            elaborated.Add(name, procedure);
    }

    public Signature Declare(ProcDeclaration declaration, ImmutableArray<ParameterType> inherited)
    {
        var (name, types) = (declaration.Head.Text, declarations.Types);
        Reporter.Attempt(() =>
        {
            if (types.Constructors.GetValueOrDefault(name) is { Type: DataType } constructor)
                throw Errors.Redeclared("constructor", declaration.Head, constructor.Span);
            Errors.RequireDistinct([.. declaration.TypeParameters.Select(each => each.Name)]);
            Errors.RequireDistinct([.. declaration.Outputs.Select(each => each.Name)]);
        });

        var parameters = inherited.AddRange(
            declaration.TypeParameters.Select(
                (each, i) => new ParameterType(inherited.Length + i, each.Name.Text, each.IsClassical)
            )
        );
        var count = uses[name] = uses.GetValueOrDefault(name) + 1;
        var mark = count == 1 ? library : $"{library}{count}";
        Signature signature = new(
            mark == "" ? name : $"{name}#{mark}",
            declaration,
            parameters,
            inherited.Length,
            [.. declaration.Inputs.Select(each => types.Resolve(each.Type, parameters))],
            [.. declaration.Outputs.Select(each => types.Resolve(each.Type, parameters))]
        );
        declarations.Probe?.Mention(declaration.Head, declaration.Head.Span, signature.Describe);
        return signature;
    }

    public void Define(
        ProcDeclaration declaration,
        Signature signature,
        ImmutableDictionary<string, Signature> visible
    )
    {
        var outer = declarations.Probe?.Scope;
        Body body = new(declarations, signature.TypeParameters, visible);
        StatementBinder statements = new(body);
        TypedVariable input = new(body.Temporary(), signature.Input);
        statements.Destructure(
            new TupleExpr(declaration.Head, [.. declaration.Inputs.Select(each => new NameExpr(each.Name))]),
            input
        );
        statements.Block(declaration.Body);
        TypedVariable output = new(
            body.Scope.HasAborted ? body.Temporary() : Return(signature, body),
            signature.Output
        );
        var (index, span) = (statements.Index(declaration.Index), declaration.Head.Span);
        elaborated[signature.Name] = new(
            signature.Name,
            signature.TypeParameters,
            input,
            output,
            body.Finish(),
            index,
            span
        );
        declarations.Probe?.Scope = outer;
    }

    /// <summary>The table, once no cycle of calls changes a type argument, which would need endless copies of a procedure.</summary>
    public ImmutableSortedDictionary<string, Procedure> Finish()
    {
        if (Reporter.Faults == 0 && elaborated.Values.Any(procedure => !procedure.TypeParameters.IsEmpty))
            RefusePolymorphicRecursion();
        return elaborated.ToImmutableSortedDictionary(StringComparer.Ordinal);
    }

    private static bool Grows(QplType type) =>
        type is not ParameterType
        && type != type.Replace((leaf, _) => leaf is ParameterType ? QplType.Unit : leaf);

    /// <summary>Packs the outputs, which must be the only live variables.</summary>
    private Variable Return(Signature signature, Body body)
    {
        var (head, scope, faults) = (signature.Syntax.Head, body.Scope, Reporter.Faults);
        List<TypedVariable> outputs = [];
        foreach (var ((name, written), type) in signature.Syntax.Outputs.Zip(signature.Outputs))
        {
            if (scope[name.Text] is { Moved: null } local)
            {
                body.Inference.Expect(
                    type,
                    scope.Take(name),
                    local.Bound,
                    $"the output '{name.Text}'",
                    Errors.Declared(written.Name)
                );
                outputs.Add(new(new(name.Text), type));
                continue;
            }

            var moved = scope[name.Text]?.Moved is { } move ? new Note(move.Span, "it was moved here") : null;
            var message = $"the output '{name.Text}' is not live at the end of '{head.Text}'";
            Reporter.Report(
                Errors.Of(
                    name,
                    Errors.Unbalanced,
                    message,
                    $"bind it on every path, as in '{name.Text} = ...'",
                    moved
                )
            );
        }

        // What is left beside a missing output was probably meant to be that output.
        foreach (var left in Reporter.Faults == faults ? scope.Live : [])
        {
            var message = $"'{left.Name}' is still live at the end of '{head.Text}'";
            Reporter.Report(
                Errors.Of(
                    left.Bound,
                    Errors.Unbalanced,
                    message,
                    $"add 'discard {left.Name}', or make it an output"
                )
            );
        }

        return new ExpressionBinder(body).Pack(outputs, head).Variable;
    }

    private void RefusePolymorphicRecursion()
    {
        AdjacencyGraph<string, TaggedEdge<string, Call>> calls = new();
        foreach (var (name, procedure) in elaborated)
        {
            TermRewriter.Rewrite(
                procedure.Body,
                type => type,
                call =>
                {
                    calls.AddVerticesAndEdge(new(name, call.Procedure, call));
                    return call;
                }
            );
        }

        Dictionary<string, int> component = [];
        calls.StronglyConnectedComponents(component);
        foreach (var edge in calls.Edges.Where(edge => component[edge.Source] == component[edge.Target]))
        {
            var (call, arguments) = (edge.Tag!, edge.Tag!.TypeArguments);
            if (
                edge.Source == edge.Target
                    ? arguments.SequenceEqual(elaborated[edge.Source].TypeParameters)
                    : !arguments.Any(Grows)
            )
                continue;
            var message =
                $"this recursive call is at a different type argument, {string.Join(", ", arguments.Select(TypeText.Of))}";
            Reporter.Report(new(Severity.Error, Errors.PolymorphicRecursion, call.Span, message));
        }
    }
}
