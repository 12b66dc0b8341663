// dotnet run -c Release --project benchmarks/Latency [-- --filter '*Weibull*']
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

// Short, and in this process, which spares a second build. The warm-up outlasts tiered compilation.
Job quick = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(12).WithIterationCount(10);
IConfig config = DefaultConfig.Instance.AddJob(quick).AddDiagnoser(MemoryDiagnoser.Default).WithOptions(ConfigOptions.JoinSummary);
BenchmarkRunner.Run(typeof(Program).Assembly, config, args);
