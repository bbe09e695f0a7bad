using Qplc.Language.Core;

namespace Qplc.Compiler.Monomorphisation;

/// <summary>Makes one copy of each procedure for each list of type arguments that the call graph reaches it with.</summary>
internal static class Monomorphiser
{
    public static CoreProgram Run(CoreProgram program)
    {
        Dictionary<(string Procedure, QplType Arguments), string> instances = [];
        Queue<(string Name, Call Call)> pending = [];
        var procedures = program.Procedures.Clear();

        var main = Instantiate(program.Main, []);
        while (pending.TryDequeue(out var next))
        {
            var (generic, arguments) = (program.Procedures[next.Call.Procedure], next.Call.TypeArguments);
            procedures = procedures.Add(
                next.Name,
                generic with
                {
                    TypeParameters = [],
                    Input = generic.Input with { Type = generic.Input.Type.Instantiate(arguments) },
                    Output = generic.Output with { Type = generic.Output.Type.Instantiate(arguments) },
                    Body = Instantiate(generic.Body, arguments),
                }
            );
        }

        return program with
        {
            Procedures = procedures,
            Main = main,
        };

        Term Instantiate(Term body, ImmutableArray<QplType> arguments) =>
            TermRewriter.Rewrite(
                body,
                type => type.Instantiate(arguments),
                call =>
                {
                    var key = (call.Procedure, QplType.Tuple(call.TypeArguments));
                    if (!instances.TryGetValue(key, out var name))
                    {
                        instances[key] = name = $"{call.Procedure}<{instances.Count}>";
                        pending.Enqueue((name, call));
                    }

                    return call with
                    {
                        Procedure = name,
                        TypeArguments = [],
                    };
                }
            );
    }
}
