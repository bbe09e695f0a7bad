using Qplc.Compiler.Heap.Emission;
using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Results;
using Qplc.Compiler.Heap.Emission.Steps;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Sizing;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Options;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Heap;

/// <summary>A program as a heap machine. The circuit is on qubits already, and still has its stops.</summary>
/// <param name="Assumptions">The places where its room follows the bound. Each is the stop that reports it.</param>
internal sealed record HeapMachine(PlacedCircuit Placed, ImmutableList<Stop> Assumptions);

/// <summary>
/// Compiles a whole program as an ordinary compiler would, with no partial evaluation. Lists and
/// trees are linked cells in arrays, a qubit is an index into a pool, and a recursion uses a stack.
/// So the code follows the size of the source, and only the arrays follow the size of the data.
/// </summary>
internal static class HeapCompiler
{
    /// <exception cref="UnsuitableException">The program is left to the specialiser.</exception>
    public static HeapMachine Run(HeapProgram program, PipelineOptions options, NameSupply names)
    {
        try
        {
            var capacities = SizeAnalysis.Run(program, options);
            return new(Emit(program, new(capacities, names), options), capacities.Assumptions);
        }
        catch (DiagnosticException refusal)
        {
            // The specialiser knows more about each value. If it finds a fault too, it reports it.
            throw new UnsuitableException(refusal.Message);
        }
    }

    private static PlacedCircuit Emit(HeapProgram program, EmissionContext context, PipelineOptions options)
    {
        var source = program.Source;
        Memory memory = new(context, source.InputWireCount);
        var values = new CallEmitter(context, new StepEmitter(context, memory, options)).Emit(program.Main);

        var inputs = source.Inputs.Where(input => !input.Wires.IsEmpty);
        ImmutableArray<InputLayout> inputLayouts =
        [
            .. inputs.Select(input => new InputLayout(input.Name, input.Wires)),
        ];
        ProgramLayout layout = new(inputLayouts, Outputs: [], ResultWidth: 0, AbortBit: null);
        ImmutableArray<Wire> outputs = [];
        var pool = memory.Pool.Wires;
        if (values is not null && context.Capacities.End is null)
        {
            context.StopUnexpected();
        }
        else if (values is not null)
        {
            ResultPlan plan = new(
                source,
                variable => values[variable].Shape,
                context.Capacities,
                options.Measure
            );
            new ResultWriter(context, memory, plan).Write(values);

            FieldLayouts fields = new(plan, pool);
            layout = layout with { Outputs = fields.Outputs(), ResultWidth = plan.Width };
            if (fields.HasQubits)
                outputs = pool;
        }

        var body = Tidying.Run(context.Code.Build());
        ImmutableArray<Condition> result = [.. Enumerable.Repeat(Condition.False, layout.ResultWidth)];
        Circuit circuit = new(pool[..source.InputWireCount], body, outputs, result, layout)
        {
            OpenInputs = source.OpenInputs,
            StoredResultBits = layout.ResultWidth,
        };
        return new(circuit, pool.Length, outputs.ToDictionary(wire => wire, wire => wire.Id));
    }
}
