using Qplc.Language.Core;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Compiler.Monomorphisation;

/// <summary>Makes one copy of each procedure for each list of type arguments that the call graph reaches it with.</summary>
internal static class Monomorphiser
{
    private const string Main = "";

    /// <summary>Gives the program with no type parameters, and the names of its recursive procedures.</summary>
    public static (CoreProgram Program, ImmutableHashSet<string> Recursive) Run(CoreProgram program)
    {
        Dictionary<(string Procedure, QplType Arguments), string> instances = [];
        Queue<(string Name, Call Call)> pending = [];
        AdjacencyGraph<string, Edge<string>> calls = new(allowParallelEdges: false);
        var procedures = program.Procedures.Clear();

        var main = Instantiate(Main, program.Main, []);
        while (pending.TryDequeue(out var next))
        {
            var (generic, arguments) = (program.Procedures[next.Call.Procedure], next.Call.TypeArguments);
            procedures = procedures.Add(next.Name, generic with
            {
                TypeParameters = [],
                Input = generic.Input with { Type = generic.Input.Type.Instantiate(arguments) },
                Output = generic.Output with { Type = generic.Output.Type.Instantiate(arguments) },
                Body = Instantiate(next.Name, generic.Body, arguments),
            });
        }

        Dictionary<string, int> component = [];
        calls.StronglyConnectedComponents(component);
        var recursive = calls.Edges.Where(edge => component[edge.Source] == component[edge.Target]).Select(edge => edge.Source);
        return (program with { Procedures = procedures, Main = main }, [.. recursive]);

        Term Instantiate(string caller, Term body, ImmutableArray<QplType> arguments) =>
            TermRewriter.Rewrite(body, type => type.Instantiate(arguments), call =>
            {
                var key = (call.Procedure, QplType.Tuple(call.TypeArguments));
                if (!instances.TryGetValue(key, out var name))
                {
                    instances[key] = name = $"{call.Procedure}<{instances.Count}>";
                    pending.Enqueue((name, call));
                }

                calls.AddVerticesAndEdge(new(caller, name));
                return call with { Procedure = name, TypeArguments = [] };
            });
    }
}
