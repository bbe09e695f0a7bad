using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Language.Binding;

/// <summary>Elaborates procedures, those of inner blocks too, into one table.</summary>
internal sealed class Procedures(TypeTable types, GateTable gates)
{
    private readonly Dictionary<string, int> uses = [];
    private readonly Dictionary<string, Procedure> elaborated = [];

    public StatementBinder Statements(Body body) => new(body, gates, (declaration, scope, outer) =>
        {
            var signature = Declare(declaration, outer.TypeParameters);
            scope.Procedures = scope.Procedures.SetItem(declaration.Head.Text, signature);
            Define(declaration, signature, scope.Procedures);
        });

    public Signature Declare(ProcDeclaration declaration, ImmutableArray<ParameterType> inherited)
    {
        var name = declaration.Head.Text;
        if (types.Constructors.GetValueOrDefault(name)?.Type is DataType)
            throw Errors.At(declaration.Head, Errors.Duplicate, $"'{name}' is already a constructor");
        Errors.RequireDistinct(declaration.TypeParameters.Select(each => each.Name));
        Errors.RequireDistinct(declaration.Outputs.Select(each => each.Name));

        var parameters = inherited.AddRange(
            declaration.TypeParameters.Select((each, i) => new ParameterType(inherited.Length + i, each.Name.Text, each.IsClassical))
        );
        var count = uses[name] = uses.GetValueOrDefault(name) + 1;
        return new(
            count == 1 ? name : $"{name}#{count}",
            parameters,
            inherited.Length,
            [.. declaration.Inputs.Select(each => types.Resolve(each.Type, parameters))],
            QplType.Tuple([.. declaration.Outputs.Select(each => types.Resolve(each.Type, parameters))])
        );
    }

    public void Define(ProcDeclaration declaration, Signature signature, ImmutableDictionary<string, Signature> visible)
    {
        var (head, body, scope) = (declaration.Head, new Body(types, signature.TypeParameters), new Scope(visible));
        var statements = Statements(body);
        TypedVariable input = new(body.Temporary(), QplType.Tuple(signature.Inputs)),
            output = new(body.Temporary(), signature.Output);
        statements.Destructure(new TupleExpr(head, [.. declaration.Inputs.Select(each => new NameExpr(each.Name))]), input, scope);
        if (!statements.Block(declaration.Body, scope).HasAborted)
        {
            foreach (var (name, type) in declaration.Outputs)
            {
                if (!scope.Live.TryGetValue(name.Text, out var live))
                    throw Errors.At(name, Errors.Unbalanced, $"the output '{name.Text}' is not live at the end of '{head.Text}'");
                body.Inference.Expect(body.Resolve(type), live.Type, live.Bound, $"the output '{name.Text}'");
            }

            var packed = new ExpressionBinder(body, scope).Pack(
                [.. declaration.Outputs.Select(each => new TypedVariable(new(each.Name.Text), scope.Take(each.Name)))],
                head
            );
            output = output with { Variable = packed.Variable };
            foreach (var (name, (_, bound)) in scope.Live)
                throw Errors.At(bound, Errors.Unbalanced, $"'{name}' is still live at the end of '{head.Text}': add 'discard {name}'");
        }

        var index = declaration.Index is { } written ? Errors.Integer(written) : (long?)null;
        elaborated[signature.Name] = new(
            signature.Name,
            signature.TypeParameters,
            input,
            output,
            body.Finish(scope.Term),
            index,
            head.Span
        );
    }

    /// <summary>The table, once no cycle of calls changes a type argument, which would need endless copies of a procedure.</summary>
    public ImmutableSortedDictionary<string, Procedure> Finish()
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
            var arguments = edge.Tag!.TypeArguments;
            if (edge.Source == edge.Target ? !arguments.SequenceEqual(elaborated[edge.Source].TypeParameters) : arguments.Any(Grows))
                throw DiagnosticException.Error(
                    Errors.PolymorphicRecursion,
                    edge.Tag.Span,
                    "this recursive call is at a different type argument"
                );
        }

        return elaborated.ToImmutableSortedDictionary(StringComparer.Ordinal);

        static bool Grows(QplType type) =>
            type is not ParameterType && type != type.Replace((leaf, _) => leaf is ParameterType ? QplType.Unit : leaf);
    }
}
