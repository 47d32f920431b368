#!/bin/bash
#SBATCH --job-name=amphase
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=32
#SBATCH --mem-per-cpu=2G
#SBATCH --time=02:00:00

# Load the modules that amphase was built with here.
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
srun amphase "$@"
