// Made-up results: a smooth surface for each, with noise added.
import type { Example } from '../source/source.tsx';

export const EXAMPLES: readonly Example[] = [
  {
    label: 'A reaction',
    edits: { maximise: ['Yield'], minimise: ['Impurity'] },
    input: `Run,Temp [°C],Time [min],Catalyst [mol%],Yield [%],Impurity [%]
1,90,20,3,74.4,3.1
2,50,40,2,70.5,1.78
3,70,40,1,78.0,2.33
4,70,40,3,82.1,2.27
5,70,20,2,74.3,1.86
6,90,20,1,68.5,2.96
7,50,60,3,71.6,1.92
8,50,20,1,54.6,1.51
9,70,40,2,81.5,2.32
10,70,40,2,82.4,2.48
11,50,60,1,67.3,2.15
12,70,40,2,82.8,2.32
13,90,60,1,68.9,5.02
14,70,60,2,78.3,2.93
15,50,20,3,59.1,1.37
16,90,40,2,79.0,4.01
17,90,60,3,74.0,4.87`,
  },
  {
    label: 'A mixture',
    edits: { maximise: ['Strength'] },
    input: `Wax [%],Resin [%],Oil [%],Strength [N]
50,30,20,40.1
20,60,20,43.9
30,40,30,43.5
30,40,30,42.9
10,20,70,25.6
10,50,40,38.1
40,50,10,45.2
20,30,50,36.6
10,80,10,37.4
70,20,10,29.6
40,50,10,45.1
40,20,40,35.9`,
  },
  {
    label: 'A screening',
    edits: { maximise: ['Recovery'] },
    input: `pH,Temp [°C],Solvent,Stirring [rpm],Time [min],Salt [g],Volume [mL],Recovery [%]
7,25,Water,200,10,4,20,44.3
5,35,Ethanol,200,10,4,10,38.9
7,35,Ethanol,400,30,4,20,55.2
7,35,Water,400,10,2,10,44.3
5,35,Water,200,30,2,20,29.4
5,25,Ethanol,400,10,2,20,39.8
7,25,Ethanol,200,30,2,10,53.5
5,25,Water,400,30,4,10,28.1`,
  },
].map(({ label, ...source }) => ({ label, sources: [source] }));
