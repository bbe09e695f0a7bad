using Qplc.Language.Core;

namespace Qplc.Compiler.Monomorphisation;

/// <summary>
/// Removes type parameters, by making one instance of a procedure for each list of type arguments
/// that it is called with. A procedure that the main program never reaches is dropped.
/// </summary>
internal sealed class Monomorphiser
{
    /// <summary>The key of each instance. Its type arguments are held as one tuple type.</summary>
    private readonly Dictionary<(string Procedure, QplType Arguments), string> keys = [];

    /// <summary>The instances that are still to be made, each with a call that needs it.</summary>
    private readonly Queue<(string Key, Call Call)> pending = [];

    private Monomorphiser() { }

    public static CoreProgram Run(CoreProgram program) => new Monomorphiser().Instantiate(program);

    private CoreProgram Instantiate(CoreProgram program)
    {
        var main = Instantiate(program.Main, []);
        var instances = program.Procedures.Clear();
        while (pending.TryDequeue(out var next))
        {
            var generic = program.Procedures[next.Call.Procedure];
            instances = instances.Add(next.Key, Instantiate(generic, next.Call.TypeArguments));
        }

        return program with
        {
            Procedures = instances,
            Main = main,
        };
    }

    private Procedure Instantiate(Procedure generic, ImmutableArray<QplType> arguments) =>
        generic with
        {
            TypeParameters = [],
            Input = generic.Input with { Type = generic.Input.Type.Instantiate(arguments) },
            Output = generic.Output with { Type = generic.Output.Type.Instantiate(arguments) },
            Body = Instantiate(generic.Body, arguments),
        };

    private Term Instantiate(Term body, ImmutableArray<QplType> arguments) =>
        TermRewriter.Rewrite(body, type => type.Instantiate(arguments), RedirectToInstance);

    private Call RedirectToInstance(Call call)
    {
        var instance = (call.Procedure, QplType.Tuple(call.TypeArguments));
        if (!keys.TryGetValue(instance, out var key))
        {
            key = $"{call.Procedure}<{keys.Count}>";
            keys[instance] = key;
            pending.Enqueue((key, call));
        }

        return call with
        {
            Procedure = key,
            TypeArguments = [],
        };
    }
}
