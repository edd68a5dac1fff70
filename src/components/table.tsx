import type { ReactNode } from 'react';

interface Props {
	label: string;
	className: string;
	headers: ReactNode[];
	/** The rows. */
	children: ReactNode;
}

export function Table( { label, className, headers, children }: Props ) {
	return (
		<table
			className={ `rowferry-table ${ className }` }
			aria-label={ label }
		>
			<thead>
				<tr>
					{ headers.map( ( header, index ) => (
						<th key={ index } scope="col">
							{ header }
						</th>
					) ) }
				</tr>
			</thead>
			<tbody>{ children }</tbody>
		</table>
	);
}
